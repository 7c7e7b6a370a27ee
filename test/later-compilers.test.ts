// The text that compilers after this one get to read. `npm run test:versions -- later-compilers` runs the real ones.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInliner } from "../dist/core/src/index.js";
import { createSidecar } from "../dist/core/src/graph/library/write.js";

const HELPERS = `
/** @inline */ export function each(xs, f) { let i = 0; for (const x of xs) { f(x, i); i++; } }
/** @inline */ export function given(x, f) { return f(x); }
/** @inline */ export function sumOf(xs, f) { let sum = 0; for (const x of xs) sum += f(x); return sum; }`;
const IMPORTS = `import { outer } from "inline-ts";\nimport { each, given, sumOf } from "./helpers";\n`;

let root;
beforeEach(() => (root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-later-")))));
afterEach(() => fs.rmSync(root, { recursive: true }));

/** Compiles the last of the files. */
function compile(files, later = {}) {
  const all = { "package.json": '{ "type": "module" }', "helpers.ts": HELPERS, ...files };
  for (const [name, text] of Object.entries(all)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  const name = Object.keys(files).at(-1);
  const { code, diagnostics } = createInliner({}, { cwd: root }).transform(all[name], path.join(root, name), { later });
  return { code: code.replace(/\s+/g, " "), said: diagnostics.map(({ code, message }) => `${code}: ${message}`) };
}

const stays = (name, why) => expect.stringMatching(new RegExp(`^call-not-inlined: \`${name}\` stays.*${why}`));

describe("deferred code", () => {
  test("reads a parameter, not the counter that it came from", () => {
    const { code } = compile({
      "main.tsx": `${IMPORTS}export const f = (xs) => each(xs, (x, n) => show(<p>{n}</p>));`,
    });
    expect(code).toContain("const n = i; show(<p>{n}</p>)");
  });

  test("is still a call if it reads a variable that changes", () => {
    const { code } = compile({
      "main.tsx": `${IMPORTS}let a = 1; a++; const b = 2; <P a={given(0, () => a)} b={given(0, () => b)} />;`,
    });
    expect(code).toContain("<P a={(() => a)()} b={b} />");
  });

  test("stays inside a rune", () => {
    const { code, said } = compile({ "a.svelte.ts": `${IMPORTS}const total = $derived(sumOf(prices, (p) => p));` });
    expect(code).toMatch(/const total = \$derived\(\(\(\) => \{ let sum = 0;/);
    expect(said).toEqual([]);
  });

  test("meets no pasted name that Svelte reserves", () => {
    const find = "/** @inline */ export function twice(f) { const $el = f(); return [$el, $el]; }";
    const { code } = compile({
      "find.ts": find,
      "a.svelte.ts": 'import { twice } from "./find"; log(twice(() => get()));',
    });
    expect(code).toContain("[_$el, _$el]");
  });

  test("makes a constant change", () => {
    const { code } = compile({
      "a.svelte.ts": `${IMPORTS}const d = $derived(n); given(d, (old) => { n++; log(old); });`,
    });
    expect(code).toContain("const old = d; n++; log(old)");
  });

  test("is shared with other files through functions", () => {
    const { code } = compile({ "a.svelte.ts": "let n = $state(0); /** @inline */ export function bump() { n++; }" });
    expect(code).toMatch(/__inline_n_\w+_get/);
    expect(code).not.toMatch(/\bn as __inline/);
  });
});

describe.each(['"@lingui/core/macro"', '"./text.macro"', '"./text" with { type: "macro" }'])(
  "a macro from %s",
  (from) => {
    const imports = `${IMPORTS}import { t } from ${from};\n`;

    test("sees the names that were written", () => {
      const main =
        "export function f() { const a = given(1, (n) => t`A ${n}`), b = given(2, (n) => t`B ${n}`); return a + b; }";
      const { code, said } = compile({ "main.ts": imports + main });
      expect(code).toMatch(/const n = 1;.*t`A \$\{n\}`.*const n = 2;.*t`B \$\{n\}`/);
      expect(said).toEqual([]);
    });

    test("sees a parameter that hides a name which it also reads", () => {
      const main = "export function f(n) { given(n + 1, (n) => outer.return(t`A ${n}`)); return t`B ${n}`; }";
      const { code, said } = compile({ "main.ts": imports + main });
      expect(code).toMatch(/const (\S+) = n \+ 1; \{ const n = \1; return t`A \$\{n\}`/);
      expect(said).toEqual([]);
    });

    test("keeps the calls inside it", () => {
      expect(compile({ "main.ts": `${imports}t\`\${given(a, (n) => n)}\`;` }).said).toEqual([
        stays("given", "inside `t`"),
      ]);
    });

    test("is no hidden export, and keeps calls of the body that uses it", () => {
      const greet = `${imports}/** @inline */ export function greet() { return t("hello"); }`;
      expect(compile({ "greet.ts": greet }).code).not.toContain("__inline_");
      expect(compile({ "main.ts": 'import { greet } from "./greet"; greet();' }).said).toEqual([
        stays("greet", "uses `t`"),
      ]);
    });
  },
);

test("a macro that another one hands out sees the names too", () => {
  const main = `${IMPORTS}import { useLingui } from "@lingui/react/macro";
    export function f() { const { t } = useLingui(); return given(1, (n) => t\`A \${n}\`); }`;
  expect(compile({ "main.ts": main }).code).toContain("const n = 1; return t`A ${n}`");
});

describe("typia", () => {
  const imports = `${IMPORTS}import typia from "typia";\ninterface User { name: string }\n`;

  test("keeps the code that it infers a type from, and no other", () => {
    const main =
      "const user = given(1, (): User => load());\nconst other = given(2, (n) => n);\ntypia.is(user); typia.is<User>(other);";
    const { code, said } = compile({ "main.ts": imports + main });
    expect(code).toContain("const user = given(1, (): User => load()); const other = 2;");
    expect(said).toEqual([stays("given", "inferred")]);
  });

  test("stays the callee of its call", () => {
    const { code } = compile({ "main.ts": `${imports}typia.assert<number>(sumOf(xs, (x) => x));` });
    expect(code).toContain("typia.assert<number>(sum)");
  });

  test("is not given a reified type, which it would take for any", () => {
    const main = "/** @inline @reified T */ function fits<T>(x: unknown) { return typia.is<T>(x); }\nfits<User>(1);";
    expect(compile({ "main.ts": imports + main }).said).toEqual([
      expect.stringMatching(/^type-not-reified.*to `typia`/),
    ]);
  });

  test("is told the type where a call has to be expanded", () => {
    const main = "export function f(xs) { each(xs, (user: User) => { if (!typia.is(user)) outer.return(); }); }";
    const { code, said } = compile({ "main.ts": imports + main });
    expect(code).toMatch(/typia\.is<User>\(/);
    expect(said).toEqual([]);
  });

  test("gets a warning if that type has no name in the file", () => {
    const main =
      'import { load } from "./load";\nexport function f(xs) { each(xs, () => outer.return(typia.is(load()))); }';
    const { said } = compile({
      "load.ts": "interface Hidden { a: 1 }\nexport declare function load(): Hidden;",
      "main.ts": imports + main,
    });
    expect(said).toEqual([expect.stringMatching(/^type-argument-needed/)]);
  });
});

describe("React Compiler", () => {
  const component = (
    directive = "",
  ) => `${IMPORTS}export function Total({ xs }) { ${directive} const n = sumOf(xs, (x) => x); return <p>{n}</p>; }
    export function total(xs) { return sumOf(xs, (x) => x); }`;
  const installed = { "node_modules/babel-plugin-react-compiler/package.json": "{}" };

  test("keeps the calls of components only where it runs or is installed", () => {
    expect(compile({ "main.tsx": component() }).said).toEqual([]);
    expect(compile({ "main.tsx": component() }, { reactCompiler: true }).said).toEqual([stays("sumOf", "React")]);
    expect(compile({ ...installed, "main.tsx": component() }).said).toEqual([stays("sumOf", "React")]);
  });

  test("leaves a component that opts out", () => {
    expect(compile({ ...installed, "main.tsx": component('"use no memo";') }).said).toEqual([]);
  });
});

describe("a library's iteration", () => {
  const text = `/** @inline */ export function listOf(xs) { return [...xs]; }
    /** @inline */ export function visit(xs, f) { for (const x of xs) f(x); }`;
  const main = `import { outer } from "inline-ts";\nimport { listOf, visit } from "kit";\n`;

  function compileWithKit(files) {
    const output = { file: path.join(root, "index.js"), text };
    const sidecar = createSidecar({ file: path.join(root, "index.ts"), text }, output, {}, root);
    return compile({
      "node_modules/kit/package.json": '{ "name": "kit", "type": "module", "main": "index.js" }',
      "node_modules/kit/index.js": text,
      "node_modules/kit/index.js.inline.json": sidecar.text,
      ...files,
    });
  }

  /** The function `f`, as a compiler for arrays alone would make it. */
  function asLoose(code) {
    expect(code).not.toMatch(/for \([^;]* of /);
    const loose = code.replace(/import .*?;|export \{\};/g, "").replace(/\[\.\.\.(.*)\];/, "[].concat($1);");
    return new Function(`${loose}; return f;`)();
  }

  test("spreads any iterable, and nothing else, under any settings", () => {
    const f = asLoose(compileWithKit({ "main.ts": `${main}function f(xs) { return listOf(xs); }` }).code);
    expect([f(new Set([1, 2])), f("ab"), f([3])]).toEqual([[1, 2], ["a", "b"], [3]]);
    expect(() => f({ length: 1 })).toThrow(/iterable/);
  });

  const es5 = { "tsconfig.json": '{ "compilerOptions": { "target": "es5" } }' };

  test("keeps a loop out of a file for ES5", () => {
    const files = { "main.ts": `${main}visit(xs, (x) => log(x));` };
    expect(compileWithKit(files).said).toEqual([]);
    expect(compileWithKit({ ...es5, ...files }).said).toEqual([stays("visit", "iterable")]);
  });

  test("steps and closes the iterator itself where a jump needs the loop", () => {
    const source = `${main}function f(xs, last) { visit(xs, (x) => { if (x === last) outer.return(x); }); return "end"; }`;
    const f = asLoose(compileWithKit({ ...es5, "main.ts": source }).code);
    const close = jest.fn(() => ({}));
    const numbers = () => Object.assign(new Set([1, 2, 3]).values(), { return: close });
    expect([f(numbers(), 9), close.mock.calls.length]).toEqual(["end", 0]);
    expect([f(numbers(), 2), close.mock.calls.length]).toEqual([2, 1]);
  });
});
