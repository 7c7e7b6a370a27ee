import path from "node:path";
import { createInliner } from "inline-ts/core";
import { verify } from "../../dist/core/src/ir/verify.js";

const file = path.resolve("/inline-ts-tree/main.ts");
const source = `
  /** @inline */
  function find(xs, test) {
    for (const x of xs) if (test(x)) return x;
  }
  export const found = (list) => [find(list, (n) => n > 1)];
`;

function transform(host = {}) {
  return createInliner({}, { cwd: path.dirname(file), ...host }).transform(source, file);
}

afterEach(() => {
  delete process.env.INLINE_TS_DUMP;
  jest.restoreAllMocks();
});

test("the tree has its defined form after each pass, and needs lowering before that", () => {
  const faults = {};
  let unlowered;
  transform({
    inspect(pass, program) {
      faults[pass] = verify(pass, program);
      if (pass === "expand") unlowered = verify("lower", program);
    },
  });
  expect(faults).toMatchObject({ expand: [], lower: [], name: [] });
  expect(Object.values(faults).flat()).toEqual([]);
  expect(unlowered).toContain("a DoExpression in a ArrayExpression was not lowered");
});

describe("verify finds", () => {
  const target = { name: "exit" };
  const block = (body, target?) => ({ type: "BlockStatement", body, target });
  const empty = block([]);
  const jump = (type) => ({ type, jumpsTo: target });
  const inFunction = (node) => ({ type: "FunctionDeclaration", params: [], body: block([node]) });
  test.each([
    ["a shared node", [empty, empty], "stands twice"],
    ["a node of a source tree", [{ ...empty, parent: empty }], "source tree"],
    ["a jump outside its target", [block([], target), jump("BreakStatement")], "cannot reach"],
    ["a jump out of a function", [block([inFunction(jump("BreakStatement"))], target)], "cannot reach"],
    ["a continue of no loop", [block([jump("ContinueStatement")], target)], "cannot reach"],
    ["a leave of a block with no value", [block([jump("ReturnStatement")], target)], "cannot reach"],
  ])("%s", (_name, body, fault) => {
    expect(verify("expand", { type: "Program", body })).toEqual([expect.stringContaining(fault)]);
  });
});

test("INLINE_TS_DUMP shows blocks and their jumps for the chosen file, and leaves the output alone", () => {
  const printed = jest.spyOn(console, "error").mockImplementation(() => {});
  process.env.INLINE_TS_DUMP = "other.ts";
  const { code } = transform();
  expect(printed).not.toHaveBeenCalled();

  process.env.INLINE_TS_DUMP = "main.ts";
  expect(transform().code).toBe(code);
  const after = (pass) => printed.mock.calls.map(([text]) => text).find((text) => text.includes(`after ${pass}\n`));
  expect(after("expand")).toMatch(/do (find#\d+): \{[^]*leave\(\1, x#\d+\)/);
  expect(after("lower")).toMatch(/(find#\d+): \{[^]*break \1;/);
});
