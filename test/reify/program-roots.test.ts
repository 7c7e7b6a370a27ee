import { MARKERS, typedProject } from "./ask";

const files = {
  "main.ts": `${MARKERS}valuesOf<keyof Known>();`,
  "globals.d.ts": "interface Known { script: 1 }",
  "augments.ts": "export {};\ndeclare global { interface Known { module: 1 } }",
  "uses-package.ts": 'import "plugin";\nexport {};',
  "a-comment.ts": '// import "plugin";\nexport {};',
  "apart.ts": "export const apart = 1;",
  "node_modules/plugin/index.d.ts": "export {};\ndeclare global { interface Known { installed: 1 } }",
};

test("a checker that starts from one file sees the globals of all, and parses no file that has none", () => {
  const project = typedProject(files, { compilerOptions: { module: "preserve" } });
  const { marker, view } = project.open();
  const answer = JSON.stringify(marker("valuesOf<keyof Known>()"));
  for (const key of ["script", "module", "installed"]) expect(answer).toContain(key);

  const { TypeQueries } = require("../../dist/core/src/types/program/queries");
  const use = { readings: new Set(), askedOfHost: new Set() };
  const asker = { host: { cwd: project.root }, epoch: project.graph.epoch, use };
  const { program } = new TypeQueries(view, {}, asker).typingWith();
  expect(["main.ts", "apart.ts"].map((file) => !!program.getSourceFile(project.at(file)))).toEqual([true, false]);
});
