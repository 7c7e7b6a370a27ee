import { execFileSync } from "node:child_process";
import { createInliner } from "../../dist/core/src";
import { graphOf } from "./project";

/** Compiles the files in place. */
function build(files) {
  const project = graphOf(files);
  const inliner = createInliner({}, { cwd: project.root });
  const scripts = Object.keys(files).filter((file) => file.endsWith(".js"));
  const results = scripts.map((file) => inliner.transform(files[file], project.at(file)));
  const output = Object.fromEntries(scripts.map((file, i) => [file, results[i].code]));
  project.write(output);
  return {
    output,
    bytes: results.reduce((sum, { code }) => sum + code.length, 0),
    warnings: results.flatMap(({ diagnostics }) => diagnostics).filter(({ severity }) => severity !== "info"),
    run: () => String(execFileSync(process.execPath, [project.at("main.js")])).trim(),
  };
}

const NUMBERS = "let base = 1; export function plain(x) { return x + base++; }";
const LEAF = "/** @inline */ export function leaf(f) { return f(base); }";
const FIRST = `${NUMBERS} ${LEAF} /** @inline */ export function step(f) { return f(base); }
  export class Box { /** @inline */ open(f) { return f(base); } }`;

// Each is the text of a module, given the specifier of the one before it.
const CHAINS = {
  "bodies that call an ordinary function of the module before": (before) =>
    `import { plain as other } from "${before}"; ${NUMBERS}
    /** @inline */ export function step(f) { return f(other(base)); }`,
  "bodies that paste another function of the module before": (before) =>
    `import { leaf as other } from "${before}"; ${NUMBERS} ${LEAF}
    /** @inline */ export function step(f) { return other(f) + base; }`,
  "bodies that paste the whole chain": (before) =>
    `import { step as other } from "${before}";
    /** @inline */ export function step(f) { return other(f); }`,
  "bodies that paste through a namespace": (before) =>
    `import * as other from "${before}"; ${NUMBERS} ${LEAF}
    /** @inline */ export function step(f) { return other.leaf(f) + base; }`,
  "classes that make the class before": (before) =>
    `import { Box as Other } from "${before}"; ${NUMBERS}
    export class Box { /** @inline */ open(f) { return f(new Other(), base); } }
    /** @inline */ export function step(f) { return f(Other.length + base); }`,
};

function chainOf(length, textOf) {
  const files = { "m0.js": FIRST };
  for (let i = 1; i < length; i++) files[`m${i}.js`] = textOf(`./m${i - 1}.js`);
  return { ...files, "main.js": `import { step } from "./m${length - 1}.js"; console.log(step((x) => x * 2));` };
}

describe("ten times the modules give at most twelve times the output", () => {
  test.each(Object.keys(CHAINS))("%s", (name) => {
    const [short, long] = [20, 200].map((length) => build(chainOf(length, CHAINS[name])));
    expect(long.bytes / short.bytes).toBeLessThanOrEqual(12);
    expect(long.warnings).toEqual([]);
    expect(long.output["main.js"]).not.toContain("step(");
    const plain = graphOf(chainOf(200, CHAINS[name]));
    expect(long.run()).toBe(String(execFileSync(process.execPath, [plain.at("main.js")])).trim());
  });
});

test("a barrel forwards the names of the functions that it exports, and no others", () => {
  const { output, run } = build({
    "a.js": `let used = 1, unused = 2;
      /** @inline */ export function one(f) { return f(used); }
      /** @inline */ export function two(f) { return f(unused); }`,
    "index.js": 'export { one } from "./a.js";',
    "main.js": 'import { one } from "./index.js"; one((x) => console.log(x));',
  });
  expect(output["index.js"].match(/__inline_[a-z]+/g)).toEqual(["__inline_used", "__inline_used"]);
  expect(output["main.js"]).not.toContain("a.js");
  expect(run()).toBe("1");
});

test("two names of one module may come by different ways", () => {
  const { output, warnings, run } = build({
    "a.js": `let first = 1, second = 2;
      /** @inline */ export function one(f) { return f(first); }
      /** @inline */ export function two(f) { return f(second); }`,
    "ones.js": 'export { one } from "./a.js";',
    "twos.js": 'export { two } from "./a.js";',
    "both.js": `export { one } from "./ones.js"; import { two } from "./twos.js";
      /** @inline */ export function again(f) { return two(f); }`,
    "main.js": 'import { one, again } from "./both.js"; console.log(one((x) => x), again((x) => x));',
  });
  expect(warnings).toEqual([]);
  expect(output["main.js"]).not.toMatch(/one\(|again\(|a\.js/);
  expect(run()).toBe("1 2");
});

test("a call that stays at the far end of a chain finds its function", () => {
  const files = chainOf(8, CHAINS["bodies that paste the whole chain"]);
  files["m0.js"] = "/** @inline */ export function step(f) { return String.call`${f(2)}`.length; }";
  const { output, run } = build(files);
  expect(output["main.js"]).toContain('from "./m1.js"');
  expect(run()).toBe("1");
});
