import { createInliner } from "../../dist/core/src";
import { graphOf } from "../modules/project";

const CHAIN = Array.from({ length: 5000 }, (_, i) => `function f${i}() { return f${i + 1}(); }`).join("\n");
const PROGRAM = `
class Item { /** @inline */ label() { return "item"; } }
${CHAIN}
function f5000() { return { item: new Item() }; }
export const labels = [f0().item.label(), new Item().label()];
`;

function compile(text) {
  const project = graphOf({ "main.js": text });
  const { code, diagnostics } = createInliner({}, { cwd: project.root }).transform(text, project.at("main.js"));
  return { code, errors: diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code) };
}

test("a receiver whose type is too deep to infer is an ordinary one", () => {
  const { code, errors } = compile(PROGRAM);
  expect(errors).toEqual([]);
  expect(code.match(/\.label\(\)/g)).toHaveLength(1);
  expect(code).toContain("f0().item.label()");
});

test("a type check is not made from a checker that has overflowed", () => {
  const text = `import { is } from "inline-ts";${PROGRAM}export const checked = is(f1());`;
  expect(compile(text).errors).toEqual(["input-too-large"]);
});
