import fs from "node:fs";
import { createProject } from "../support/packed";
import { app, copiesIn, inlineTs, MAIN, tsconfig, TWICE } from "./support";

test("tsc's flags override the tsconfig, and their paths start where the user stands", () => {
  const project = createProject(app);
  expect(inlineTs(project, "build --noEmit")).toMatchObject({ status: 0, output: "" });
  expect(project.exists("out")).toBe(false);
  expect(inlineTs(project, "build --outDir ../lib -d --library", { cwd: "src" })).toMatchObject({ status: 0 });
  expect(copiesIn(project.read("lib/main.js"))).toBe(2);
  expect(project.exists("lib/twice.d.ts")).toBe(true);

  project.write({ "lib/notes.txt": "the user's" });
  expect(inlineTs(project, "build --outDir lib -d --clean")).toMatchObject({ status: 0, output: "" });
  expect(fs.readdirSync(project.path("lib"))).toEqual(["notes.txt"]);
});

test("--clean keeps what a project with noEmit never wrote", () => {
  const project = createProject({ ...app, "tsconfig.json": tsconfig({ noEmit: true }), "out/main.js": "a bundler's" });
  expect(inlineTs(project, "build --clean").status).toBe(0);
  expect(project.exists("out/main.js")).toBe(true);
});

test("-b names the project, and applies flags to its references too", () => {
  const project = createProject({
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/twice.ts": TWICE,
    "app/tsconfig.json": tsconfig({}, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": MAIN.replace("./twice", "../../lib/src/twice"),
  });
  expect(inlineTs(project, "build -b app --sourceMap --verbose --force")).toMatchObject({ status: 0, output: "" });
  expect(copiesIn(project.read("app/out/main.js"))).toBe(2);
  expect(project.exists("lib/out/twice.js.map")).toBe(true);
  expect(inlineTs(project, "build -b app --outDir x").stderr).toContain("--outDir would apply to every project");
});
