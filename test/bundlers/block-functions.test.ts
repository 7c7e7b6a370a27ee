import path from "node:path";
import vm from "node:vm";
import { transformSync } from "esbuild";
import { createInliner } from "../../dist/core/src";

// Where only the tsconfig makes a file strict, esbuild hoists a function out of its block.
test("a pasted function declaration hides no outer name under esbuild", () => {
  const source = `
    /** @inline */ function total(xs) { function add(a, b) { return a + b; } return [xs.reduce(add, 0), add.name]; }
    function add() { return "outer"; }
    export function both(xs) { const sum = total(xs); return [...sum, add()]; }
    export function given(add) { const sum = total([1, 2]); return [...sum, add]; }`;
  const { code } = createInliner().transform(source, path.join(__dirname, "sums.ts"));
  expect(code).not.toContain("total(");
  const tsconfigRaw = { compilerOptions: { strict: true } };
  const module = { exports: undefined };
  vm.runInNewContext(transformSync(code, { loader: "ts", format: "cjs", tsconfigRaw }).code, { module });
  expect([...module.exports.both([1, 2])]).toEqual([3, "add", "outer"]);
  expect([...module.exports.given("given")]).toEqual([3, "add", "given"]);
});
