// A library from its source to its users: built, packed, installed in another folder, and used under each host.
import fs from "node:fs";
import type { Project } from "../support/packed";
import { build, copyOfApp, installInApp, packKit } from "./projects";

const HOSTS = ["tspc", "Babel", "Vite"] as const;
const ORDINARY = "1,2,3,4,5 16 2 3: a >b c";
const CALL = /\b(?:each|indexOf|traced)\(|\.visit\(/;

const run = (app: Project, name: string) => app.stdoutOf([`out/${name}`]);

let installed: Project;
beforeAll(() => {
  installed = installInApp(packKit());
});

test("the tarball has no source files, and its ES modules have no tags", () => {
  const files = fs.readdirSync(installed.path("app/node_modules/kit"), { recursive: true }) as string[];
  expect(files.filter((file) => /(?<!\.d)\.ts$/.test(file))).toEqual([]);
  for (const file of ["loops.js", "loops.d.ts"]) {
    expect(installed.read(`app/node_modules/kit/dist/esm/${file}`)).not.toMatch(/\/\*|from "inline-ts"/);
  }
});

describe.each([...HOSTS, "Vite with the library external"] as const)("built by %s with the plugin", (host) => {
  let app: Project;
  let printed: string;
  beforeAll(() => {
    app = copyOfApp(installed);
    printed = build(app, host);
  });

  test("lambdas, members and private bindings behind an exports map are expanded", () => {
    expect(printed).toBe("");
    expect(app.read("out/ordinary.js")).not.toMatch(CALL);
    expect(app.read("out/ordinary.js")).toContain("__inline_bytes_");
    expect(run(app, "ordinary.js")).toBe(ORDINARY);
  });

  test("outer.* and reified types work", () => {
    expect(run(app, "expanded.js")).toBe("6 3 2: search after");
  });

  if (host === "tspc") {
    test("CommonJS gets the library's CommonJS", () => expect(run(app, "required.cjs")).toBe("a 2 1: first"));
  }

  test("the import of a module with a side effect stays", () => {
    expect(app.read("out/announced.js")).not.toContain("twice(");
    expect(run(app, "announced.js")).toBe("loaded\nagain\nagain");
  });

  test("an import that nothing needs is gone, so the output runs with no package installed", () => {
    fs.renameSync(app.path("node_modules"), app.path("away"));
    try {
      expect(run(app, "alone.js")).toBe("6 two");
    } finally {
      fs.renameSync(app.path("away"), app.path("node_modules"));
    }
  });
});

describe.each(HOSTS)("built by %s", (host) => {
  test("with no plugin, the functions are ordinary ones, and a reified one says what it needs", () => {
    const app = copyOfApp(installed, ["ordinary.ts", "alone.ts"]);
    build(app, host, { hasPlugin: false });
    fs.rmSync(app.path("node_modules/inline-ts"));
    expect(app.read("out/ordinary.js")).toMatch(CALL);
    expect(run(app, "ordinary.js")).toBe(ORDINARY);
    expect(app.node(["out/alone.js"]).stderr).toMatch(/Error: .*firstOf.*inline-ts/);
  });

  test("data that is newer or stale gets a warning and is not used", () => {
    const app = copyOfApp(installed, ["ordinary.ts", "announced.ts"]);
    app.edit("node_modules/kit/dist/esm/announced.js.inline.json", '"version": 2', '"version": 3');
    app.edit("node_modules/kit/dist/esm/trace.js", "count += 1", "count += 10");
    const printed = build(app, host);
    expect(printed).toMatch(/library-not-usable/);
    expect(printed).toMatch(/announced\.js\.inline\.json has format 3, and this inline-ts reads formats up to 2/);
    expect(printed).toMatch(/trace\.js\.inline\.json does not match trace\.js/);
    expect(app.read("out/announced.js")).toContain("twice(");
    expect(run(app, "ordinary.js")).toBe(ORDINARY.replace("3:", "30:"));
  });
});
