// esbuild refuses some TypeScript that Babel and tsc's emitter let through.
import path from "node:path";
import vm from "node:vm";
import { transformSync } from "esbuild";
import { createInliner } from "../../dist/core/src";

test.each([
  ["is built in the variable of the result", "let a!: number; if (c) a = 2; else a = 3; return a;"],
  ["gets its value at once", "let a!: number; a = Number(c); return a + a;"],
])("a variable with a definite assignment that %s", (_name, body) => {
  const source = `
    /** @inline */ function run<T>(f: () => T): T { return f(); }
    function use(c: boolean): number[] { const result = run(() => { ${body} }); return [result, result]; }
    use(true).join();`;
  const { code } = createInliner().transform(source, path.join(__dirname, "definite.cts"));
  expect(code).not.toContain("run(");
  expect(vm.runInNewContext(transformSync(code, { loader: "ts" }).code)).toBe("2,2");
});
