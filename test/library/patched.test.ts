import { createInliner } from "../../dist/core/src";
import { createSidecar } from "../../dist/core/src/graph/library/write";
import { graphOf } from "../modules/project";

const SOURCES = {
  "kit/outer.js": 'import { inner } from "./inner.js";\n/** @inline */ export function outer(f) { inner(f); }',
  "kit/inner.js": "/** @inline */ export function inner(f) { f(); }",
};

test("with one module of a library patched, a body asks only for hidden exports that are there", () => {
  // With no `type`, the package may run as CommonJS, whose live bindings are read through getters.
  const manifest = { name: "kit", main: "outer.js" };
  const project = graphOf({ ...SOURCES, "kit/package.json": manifest, "node_modules/kit/package.json": manifest });
  const author = createInliner({ library: true }, { cwd: project.at("kit") });
  const built = {};
  for (const [name, text] of Object.entries(SOURCES)) {
    const source = { file: project.at(name), text };
    const output = { file: `node_modules/${name}`, text: (built[name] = author.transform(text, source.file).code) };
    const sidecar = createSidecar(source, output, {}, project.at("kit"));
    project.write({ [output.file]: output.text, [sidecar.file]: sidecar.text });
  }
  project.write({ "node_modules/kit/inner.js": "export function inner(f) { f(); f(); }" });

  const user = createInliner({}, { cwd: project.root });
  const { code, diagnostics } = user.transform('import { outer } from "kit"; outer(() => run());', "main.ts");
  const hiddenIn = (text) => text.match(/__inline_\w+/g);
  expect(diagnostics.map(({ code }) => code)).toContain("library-not-usable");
  expect(hiddenIn(code)).toEqual([expect.stringContaining("inner")]);
  expect(hiddenIn(built["kit/outer.js"])).toContain(hiddenIn(code)[0]);
});
