// A file may pass through two hosts, such as a bundler's plugin and Babel's.
import { createInliner } from "../dist/core/src";
import { graphOf } from "./modules/project";

test("output gains no hidden export when it is compiled again, though it would now need another", () => {
  const source = "let last = 0;\n/** @inline */ export function* none() { log(last); }\nfor (last of none()) log();\n";
  const project = graphOf({ "main.js": source });
  const compile = (text) => createInliner({}, { cwd: project.root }).transform(text, project.at("main.js")).code;
  const once = compile(source);
  expect(once).toMatch(/export function __inline_last_\w+_get/);
  expect(once).not.toContain("of none()");
  expect(compile(once)).toBe(once);
});

test("the uses of members in a fallback gain no guard when the output is compiled again", () => {
  const source = `const bag = {
    /** @inline */ each(f) { f(1); },
    /** @inline */ get size() { return 1; },
  };
  bag.each(() => bag.each(() => log(bag.size)));\n`;
  const project = graphOf({ "main.mjs": source });
  const compile = (text) => createInliner({}, { cwd: project.root }).transform(text, project.at("main.mjs")).code;
  const once = compile(source);
  expect(once).toContain("? 1 : bag.size");
  expect(compile(once)).toBe(once);
});

test("the helpers of guards are not exported when the output is compiled again", () => {
  const source = `export class Bag {
    /** @inline */ get size() { return 1; }
    /** @inline */ show() { log(this.size); }
  }\n`;
  const project = graphOf({ "main.mjs": source });
  const compile = (text) => createInliner({}, { cwd: project.root }).transform(text, project.at("main.mjs")).code;
  const once = compile(source);
  expect(once).toContain("? 1 : this.size");
  expect(compile(once)).toBe(once);
});
