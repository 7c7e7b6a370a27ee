import fs from "node:fs";
import { EACH, graphOf } from "./project";

const PLAIN = EACH.replace("@inline", "-------");
const NEAR = 'import { List } from "./far"; export const list = new List();';
const MAIN = 'import { each } from "./barrel";';

/** Enough imports that the graph stops looking at every file for every transform. */
const many = Array.from({ length: 150 }, (_, i) => `many/m${i}.ts`);
const crowd = {
  "crowd.ts": many.map((file) => `import "./${file}";`).join("\n"),
  ...Object.fromEntries(many.map((file) => [file, ""])),
};

// With the clock stopped, no check is owed to the time that has passed.
beforeAll(() => void jest.spyOn(performance, "now").mockReturnValue(0));

describe.each([
  ["a small project", { "crowd.ts": "" }],
  ["a large project", crowd],
])("with no call of invalidate, %s notices", (_size, others) => {
  function start(files) {
    const project = graphOf({ ...others, "main.ts": MAIN, "barrel.ts": 'export * from "./each";', ...files });
    project.view("crowd.ts").mayNeedWork();
    return project;
  }

  test("a tag that is added and removed, though the size stays", () => {
    const project = start({ "each.ts": PLAIN });
    expect(project.needsWork(MAIN)).toBe(false);
    project.write({ "each.ts": EACH });
    expect(project.needsWork(MAIN)).toBe(true);
    project.write({ "each.ts": PLAIN });
    expect(project.needsWork(MAIN)).toBe(false);
  });

  test("an edited body, when another caller is compiled for the first time", () => {
    const project = start({ "each.ts": EACH, "second.ts": "" });
    const textSeenBy = (view) => view.resolveImport(view.source, "./barrel", "each").source.text;
    expect(textSeenBy(project.view())).toBe(EACH);
    project.write({ "each.ts": `${EACH}// edited` });
    expect(textSeenBy(project.view("second.ts"))).toBe(`${EACH}// edited`);
  });

  test("a new tag, when another caller is compiled for the first time", () => {
    const project = start({ "each.ts": PLAIN, "second.ts": MAIN });
    expect(project.needsWork(MAIN)).toBe(false);
    project.write({ "each.ts": EACH });
    expect(project.needsWork(MAIN, "second.ts")).toBe(true);
  });

  test("a file that takes over an import, when another caller is compiled for the first time", () => {
    const project = start({ "each/index.ts": PLAIN, "second.ts": MAIN });
    expect(project.needsWork(MAIN)).toBe(false);
    project.write({ "each.ts": EACH });
    expect(project.needsWork(MAIN, "second.ts")).toBe(true);
  });

  test("the edit of a far dependency for which a watcher compiles one file again", () => {
    const code = 'import { list } from "./near"; list.each(f);';
    const near = 'import { List } from "./far"; export const list = new List();';
    const project = start({ "main.ts": code, "near.ts": near, "far.ts": "export class List { each(f) {} }" });
    expect(project.needsWork(code)).toBe(false);
    project.view("crowd.ts").mayNeedWork();
    project.write({ "far.ts": "export class List { /** @inline */ each(f) {} }" });
    expect(project.needsWork(code)).toBe(true);
  });

  test("files that appear, take precedence and go", () => {
    const project = start({});
    expect(project.follow("./barrel", "each")).toBeUndefined();
    project.write({ "each/index.ts": EACH });
    expect(project.follow("./barrel", "each")).toBe("each/index.ts#each");
    project.write({ "each.ts": EACH });
    expect(project.follow("./barrel", "each")).toBe("each.ts#each");
    fs.rmSync(project.at("each.ts"));
    expect(project.follow("./barrel", "each")).toBe("each/index.ts#each");
  });

  test("an edited tsconfig or package.json, and a link that is moved", () => {
    const project = start({ "a/index.ts": EACH, "b/index.ts": EACH });
    for (const folder of ["a", "b"]) {
      project.write({
        "tsconfig.json": { compilerOptions: { paths: { alias: [`./${folder}`] } } },
        "package.json": { imports: { "#own": `./${folder}/index.js` } },
      });
      fs.rmSync(project.at("node_modules/linked"), { force: true });
      project.link(folder, "node_modules/linked");
      const origins = ["alias", "#own", "linked"].map((specifier) => project.follow(specifier, "each"));
      expect(origins).toEqual(Array(3).fill(`${folder}/index.ts#each`));
    }
  });

  test("a tag on a member far away", () => {
    const code = 'import { list } from "./near"; list.each(f);';
    const project = start({ "near.ts": NEAR, "far.ts": "export class List { each(f) {} }" });
    expect(project.needsWork(code)).toBe(false);
    project.write({ "far.ts": "export class List { /** @inline */ each(f) {} }" });
    expect(project.needsWork(code)).toBe(true);
  });
});

test("a source stays the same object for as long as its text does", () => {
  const project = graphOf({ "each.ts": EACH, "other.ts": "" });
  const sourceOf = (view) => view.resolve(view.source, "./each");
  const first = sourceOf(project.view());
  project.write({ "each.ts": EACH, "main.ts": "// edited" });
  project.graph.invalidate();
  expect(sourceOf(project.view())).toBe(first);
  expect(project.view("each.ts").source).toBe(first);
  project.write({ "each.ts": PLAIN });
  expect(sourceOf(project.view())).not.toBe(first);
});

describe("the dependencies are the files whose edit could change the result", () => {
  const barrel = { "barrel.ts": 'export * from "./each"; export * from "./other";', "other.ts": "export let n;" };

  test("the way to a function that has no tag yet, but not its neighbours", () => {
    expect(graphOf({ ...barrel, "main.ts": MAIN, "each.ts": PLAIN }).dependencies()).toEqual(["barrel.ts", "each.ts"]);
  });

  test("all that could come to export a missing name", () => {
    const project = graphOf({ ...barrel, "main.ts": MAIN, "each.ts": "" });
    expect(project.dependencies()).toEqual(["barrel.ts", "each.ts", "other.ts"]);
  });

  const chain = {
    "main.ts": 'import { list } from "./near"; list.each(f);',
    "near.ts": 'import "./between";',
    "between.ts": 'import "./far"; import "./main";',
  };

  test("a far class with a method that the file uses", () => {
    const project = graphOf({ ...chain, "far.ts": "class List {\n  each<T>(f: (x: T) => void): void {}\n}" });
    expect(project.dependencies()).toEqual(["far.ts", "near.ts"]);
  });

  test("no far class, if dozens have a method of that name", () => {
    const names = Array.from({ length: 30 }, (_, i) => `far${i}.ts`);
    const classes = Object.fromEntries(names.map((name) => [name, "class List { each(f) {} }"]));
    const project = graphOf({ ...chain, ...classes, "far.ts": names.map((name) => `import "./${name}";`).join("") });
    expect(project.dependencies()).toEqual(["near.ts"]);
  });

  test("every file on the way to an inline member that it uses", () => {
    const near = chain["near.ts"] + NEAR;
    const project = graphOf({ ...chain, "near.ts": near, "far.ts": "export class List { /** @inline */ each(f) {} }" });
    expect(project.dependencies()).toEqual(["between.ts", "far.ts", "near.ts"]);
  });

  test("for an inline member that is too far to be looked for, its class and what could bring it near", () => {
    const project = graphOf({
      ...chain,
      "main.ts": 'import type { Shop } from "./barrel"; declare const shop: Shop; shop.list.each(f);',
      "barrel.ts": 'export * from "./near";',
      "near.ts": 'import "./between"; export interface Shop {}',
      "far.ts": "export class List { /** @inline */ each(f) {} }",
    });
    expect(project.dependencies()).toEqual(["barrel.ts", "far.ts", "near.ts"]);
  });
});
