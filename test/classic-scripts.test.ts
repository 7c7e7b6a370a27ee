// Sloppy scripts with a global object of their own, which the fixtures' hosts would turn into modules.
import os from "node:os";
import path from "node:path";
import vm from "node:vm";
import { createInliner } from "../dist/core/src";

const HELPERS = `
/** @inline */ function noop() {}
/** @inline */ function on() { return true; }
/** @inline */ function id(x) { return x; }
/** @inline */ function keep(x) { return () => x; }
/** @inline */ function second(a, b) { return b; }
/** @inline */ function apply(x, f) { return f(x); }
/** @inline */ function strictly(x) { return function () { "use strict"; return x; }; }
/** @inline */ function yielding(x) { return function* () { yield x; }; }
/** @inline */ function sum(xs, f) { let s = 0; for (const x of xs) s += f(x); return s; }
`;
const HELPER_CALL = /(?<!function )\b(?:noop|on|id|keep|second|apply|strictly|yielding|sum)\(/;

function logOf(code) {
  const logged = [];
  const log = (value) => void logged.push(value);
  const attempt = (f) => {
    try {
      log(f());
    } catch (error) {
      log(error.name);
    }
  };
  vm.runInNewContext(code, { log, attempt });
  return logged;
}

test.each([
  [
    "a folded `if` does not stop a function from being hoisted",
    `function f() { { if (on()) { let g = 1; log(g); } { function g() {} } } log(typeof g); } f();`,
    [1, "function"],
  ],
  ["a string does not make a function strict", `function f() { noop(); "use strict"; log(!this); } f();`, [false]],
  ["a string does not make a file strict", `noop(); "use strict"; log((function () { return !this; })());`, [false]],
  ["a string does not leave its block", `function f() { if (on()) { "use strict"; } log(!this); } f();`, [false]],
  [
    "a function sees its name through `arguments`",
    `function f() { const g = id(function () { return arguments.callee.name; }); log(g()); } f();`,
    [""],
  ],
  ["an octal moves into strict code", String.raw`log(strictly(010)()); log(strictly("\8")());`, [8, "8"]],
  [
    "a reserved name stays out of inner functions",
    `function f(static, yield) { log(strictly(static)()); log(yielding(yield)().next().value); } f(1, 2);`,
    [1, 2],
  ],
  ["a parameter called `arguments` stays out", `function f(arguments) { log(strictly(arguments)()); } f(1);`, [1]],
  [
    "a function is replaced through the global object",
    `function get() { return 1; } var kept = keep(get); globalThis.get = () => 2; log(kept()());`,
    [1],
  ],
  [
    "`var arguments` still shows the parameters",
    `function f(a) { var arguments; apply(a, (v) => { arguments[0] = 2; log(v); }); } f(1);`,
    [1],
  ],
  [
    "a function is called through the global object before a constant is set",
    `function g() { return second(K, 1); } attempt(() => globalThis.g()); const K = 1;`,
    ["ReferenceError"],
  ],
  [
    "a hoisted function does not see a result in the making",
    `function f() {
       const early = () => g();
       { function g() { return total; } const total = sum([1], (x) => { attempt(early); return x; }); log(total); }
     }
     f();`,
    ["ReferenceError", 1],
  ],
  [
    "the initialiser of `for…in` runs before its subject",
    `for (var x = log(1) in apply(2, (v) => { log(v); return {}; }));`,
    [1, 2],
  ],
])("%s", (_name, program, expected) => {
  const source = program + HELPERS;
  const { code, diagnostics } = createInliner().transform(source, path.join(os.tmpdir(), "script.js"));
  expect(diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
  expect(code).not.toMatch(HELPER_CALL);
  expect(logOf(source)).toEqual(expected);
  expect(logOf(code)).toEqual(expected);
});
