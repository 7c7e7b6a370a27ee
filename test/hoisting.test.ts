import { execFileSync } from "node:child_process";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { measure } from "./report/support";

const CHAIN = `/** @inline */
function view(step) {
  return () => step + "!";
}
function next(step, before) {
  const read = view(step);
  const changed = [0].some((n) => before?.read() !== n);
  return { read, changed };
}
let state = next(0);
const first = new WeakRef(state);
for (let i = 1; i < 5; i++) state = next(i, state);
setTimeout(() => {
  gc();
  console.log(state.read(), first.deref() === undefined);
});
export {};
`;

describe("a closure that is made outside its caller", () => {
  const { results, report } = measure({ "src/chain.js": CHAIN });
  const [{ code, map }] = results;

  test("keeps nothing of the caller alive", () => {
    expect(code).not.toContain("view(");
    const stdout = execFileSync(process.execPath, ["--expose-gc", "--input-type=module"], { input: code });
    expect(String(stdout)).toBe("4! true\n");
  });

  test("maps to its line in the body", () => {
    const lines = code.slice(0, code.indexOf('"!"')).split("\n");
    const place = originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1).length });
    expect(place).toMatchObject({ line: 3, column: 22 });
  });

  test("is charged to its call, and shown with it", () => {
    expect(report.other.map(({ kind }) => kind)).toEqual(["removed"]);
    const [{ expansion }] = results[0].measurement.calls;
    expect(expansion).toContain("function __inline_closure(step)");
    expect(expansion).not.toContain("changed");
  });
});

test.each([
  ["in the braces of JSX", "src/a.jsx", "", "<p onClick={() => n} />"],
  ["that reads a rune", "src/a.svelte.js", "const twice = $derived(n * 2);", "() => twice"],
  ["that is given to a rune", "src/a.svelte.js", "", "$effect.root(() => n)"],
])("a closure %s stays in its place", (_title, file, before, closure) => {
  const text = `import { outer } from "inline-ts";
/** @inline */ function make(n, f) { f(); ${before} return ${closure}; }
export function main(n) { return make(n, () => n || outer.return()); }`;
  const [{ code }] = measure({ [file]: text }).results;
  expect(code).not.toContain("make(");
  expect(code).toContain(closure);
  expect(code).not.toContain("__inline_closure");
});
