// `fixtures/format-1` is a library as the first release built it. Never build it again: packages like it stay installed,
// so every release must read its data and derive from that source the hidden exports that its JavaScript has.
import fs from "node:fs";
import { createProject } from "../support/packed";
import { fixture } from "./projects";

// `outer.continue` cannot work in a call, so each lambda that has one was pasted.
const PROGRAM = `
import { outer } from "inline-ts";
import { ifIs, Ledger, numbered, place } from "format-1";

const seen: unknown[] = [];
for (const value of [1, "two"]) {
  ifIs<string>(value, (text) => seen.push(text));
  numbered((name) => { seen.push(name); outer.continue(); });
}
for (const _ of [0]) place((url) => { seen.push(url.split("/").pop()); outer.continue(); });
for (const _ of [0]) new Ledger().check((isTicket) => { seen.push(isTicket); if (!isTicket) outer.continue(); });
// With no mark to test, only a call can tell the class from a stand-in.
const ledgers: Ledger[] = [{ entries: [], check: () => seen.push("stand-in") }];
for (const ledger of ledgers) ledger.check(() => seen.push("real"));
console.log(seen.join(" "));
`;

const COMPILE = `
import babel from "@babel/core";
import fs from "node:fs";

for (const name of ["main", "alone"]) {
  const options = { presets: ["@babel/preset-typescript"], plugins: ["module:inline-ts/babel"] };
  fs.writeFileSync(name + ".js", babel.transformFileSync(name + ".ts", options).code);
}
`;

test("a library of format 1 is expanded, and dropped where nothing needs it", () => {
  const project = createProject({
    "main.ts": PROGRAM,
    "alone.ts": 'import { ifIs } from "format-1/pure"; ifIs<number>(1, (n) => console.log(n));',
    "compile.js": COMPILE,
  });
  fs.cpSync(fixture("format-1"), project.path("node_modules/format-1"), { recursive: true });
  const { status, output } = project.node(["compile.js"]);
  expect(status).toBe(0);
  expect(output.match(/stays a call.*/g)).toEqual([expect.stringContaining("its library was built in format 1")]);
  expect(project.stdoutOf(["main.js"])).toBe("#1 two #2 stateful.js true false stand-in");

  fs.rmSync(project.path("node_modules/format-1"), { recursive: true });
  expect(project.stdoutOf(["alone.js"])).toBe("1");
});

// The counter arrives by the way of an unrelated re-export, where later formats would take the way of the body.
test("a library of format 1 forwards hidden exports by whole modules", () => {
  const main = `import { outer } from "inline-ts";
    import { twice } from "format-1-routes";
    for (const _ of [0, 1]) twice((n) => { console.log(n); outer.continue(); });`;
  const project = createProject({ "main.ts": main, "alone.ts": "", "compile.js": COMPILE });
  fs.cpSync(fixture("format-1-routes"), project.path("node_modules/format-1-routes"), { recursive: true });
  expect(project.node(["compile.js"])).toMatchObject({ status: 0, output: "" });
  expect(project.stdoutOf(["main.js"])).toBe("2\n4");
});
