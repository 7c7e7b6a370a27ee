// The expanded methods of arrays against the real ones, step by step.
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import fc from "fast-check";
import { createInliner } from "../../dist/core/src";
import { graphOf } from "../modules/project";

const METHODS = ["forEach", "map", "filter", "reduce", "some", "every", "find", "findIndex", "flatMap"];

function argumentsFor(method) {
  const names = method === "reduce" ? "sum, item, index, all" : "item, index, all";
  return {
    arrow: `(${names}) => visit(undefined, [${names}])`,
    "arrow and a second": `(...args) => visit(undefined, args), second`,
    function: `function () { return visit(this, arguments); }`,
    "function and a second": `function (${names}) { return visit(this, [${names}]); }, second`,
    value: "opaque(visit)",
    "value and a second": "opaque(visit), second",
    "no function": "second",
  };
}

const FORMS = Object.keys(argumentsFor("map"));

function callsOf(method) {
  const calls = Object.entries(argumentsFor(method)).map(
    ([form, args]) => `"${form}": (self, visit, second) => /* @inline */ self.${method}(${args})`,
  );
  return `${method}: { ${calls.join(",\n")} }`;
}

const SOURCE = `"use strict";
const opaque = (visit) => function (...args) { return visit(this, args); };
globalThis.calls = { ${METHODS.map(callsOf).join(",\n")} };`;

const project = graphOf({ "package.json": {} });
const compile = (text, file) => createInliner({}, { cwd: project.root }).transform(text, project.at(file));
const compiled = compile(SOURCE, "calls.js");

function realmOf(code, before = "") {
  const realm = vm.createContext();
  for (const script of [before, code, fs.readFileSync(path.join(__dirname, "world.js"), "utf8")])
    vm.runInContext(script, realm);
  return realm;
}

const [plain, expanded] = [realmOf(SOURCE), realmOf(compiled.code)];

const item = fc.constantFrom(0, 1, 2, "a", undefined, "hole", "hole");
const scenarios = fc.record({
  form: fc.constantFrom(...FORMS),
  items: fc.array(item, { maxLength: 6 }),
  receiver: fc.constantFrom(
    ...["array", "array", "proxy", "proxy", "frozen", "subclass", "array-like", "negative length", "own method"],
  ),
  species: fc.oneof(
    fc.constant("as it is"),
    fc.constantFrom("missing", "primitive", "null species", "no constructor", "watched", "frozen"),
  ),
  steps: fc.array(
    fc.record({
      change: fc.oneof(
        fc.constant("none"),
        fc.constantFrom("append", "truncate", "delete next", "write next", "write this", "patch", "throw"),
      ),
      answer: fc.oneof(fc.constantFrom(0, 1, "", "b", undefined, "watched array"), fc.array(item, { maxLength: 3 })),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  patch: fc.constantFrom("none", "none", "none", "method", "index of arrays", "index of subclass"),
  second: fc.constantFrom(undefined, null, 5, "text"),
});

test.each(METHODS)("%s does what the real one does", (method) => {
  const agrees = ({ form, ...scenario }) => {
    const [actual, expected] = [expanded, plain].map((realm) =>
      realm.play(realm.calls[method][form], { method, ...scenario }),
    );
    expect(actual).toBe(expected);
  };
  fc.assert(fc.property(scenarios, agrees), { seed: 19, numRuns: 600 });
});

/** Whether the real method is on the stack when the callback runs. */
function callsRealMethod(realm, method, form) {
  let stack = "";
  const visit = () => void (stack = new Error().stack!);
  realm.calls[method][form](vm.runInContext("[1, 2]", realm), visit, 0);
  return stack.split("callsRealMethod")[0].includes(`Array.${method} `);
}

test.each(METHODS)("%s is expanded in every form", (method) => {
  expect(compiled.diagnostics).toEqual([]);
  for (const form of FORMS.filter((it) => it !== "no function"))
    expect([plain, expanded].map((realm) => callsRealMethod(realm, method, form))).toEqual([true, false]);
});

test("a method that was replaced before the module loaded is called", () => {
  const realm = realmOf(compiled.code, "Array.prototype.map = function map() { return 'replaced'; };");
  expect(vm.runInContext("calls.map.arrow([1], () => 0)", realm)).toBe("replaced");
});

test("a jump leaves the method of an array of another realm, and throws once the method is replaced", () => {
  const source = `const { outer } = require("inline-ts");
    function first(xs) { xs.forEach((x) => outer.return(x)); }`;
  const realm = realmOf(compile(source, "first.js").code);
  expect(realm.first([3, 4])).toBe(3);
  expect(vm.runInContext("first([5])", realm)).toBe(5);
  expect(() => vm.runInContext("Array.prototype.forEach = () => {}; first([5])", realm)).toThrow("Array.forEach");
});
