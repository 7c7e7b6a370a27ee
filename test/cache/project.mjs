// A project as a set of choices. An edit changes one choice, and the first variant of each is the usual one.
import { HostSession } from "../../dist/core/src/index.js";

const each = (tag, body) => `${tag}\nexport function each(xs: number[], f: (x: number) => void) { ${body} }\n`;
const LOOP = "for (const x of xs) f(x);";
const TAG = "/** @inline */";

/** The files of a package that was built with the option `library`. */
function libraryOf(factor, manifest) {
  const folder = "/node_modules/kit";
  const json = JSON.stringify({ name: "kit", type: "module", main: "index.js", ...manifest });
  const text = `${TAG}\nexport function scaled(f) { return f() * ${factor}; }\n`;
  const source = { file: "/kit/index.js", text };
  const readFile = (file) => ({ "/kit/package.json": json, [source.file]: text })[file];
  const session = new HostSession({ library: true }, { cwd: "/kit", readFile });
  const { code } = session.transform(text, source.file);
  const sidecar = session.sidecarOf(source, { file: source.file, text: code });
  return {
    [`${folder}/package.json`]: json,
    [`${folder}/index.js`]: code,
    [sidecar.file.replace("/kit", folder)]: sidecar.text,
  };
}

const KITS = {
  first: libraryOf(2, {}),
  second: libraryOf(3, {}),
  pure: libraryOf(2, { sideEffects: false }),
  patched: { ...libraryOf(2, {}), "/node_modules/kit/index.js": "export const scaled = (f) => f();\n" },
  absent: {},
};

export const CHOICES = {
  body: [
    LOOP,
    "for (const x of xs) f(x + step);",
    "for (const x of xs) f(x + Size.One);",
    "for (const x of xs) f(mid(x));",
  ],
  tag: [TAG, "", "/** @Inline */"],
  step: ["const step = 1;", "let step = 2;", "export const step = 3;"],
  size: ["export const enum Size { One = 1 }", "export const enum Size { One = 2 }", "export enum Size { One = 1 }"],
  barrel: [
    'export * from "./lib";',
    'export { each } from "./other";',
    'import { each } from "./lib";\nexport { each };',
    'export * from "./lib"; (',
  ],
  beside: [
    "export const first = 1, second = 2;",
    "export const first = 10, second = 2;",
    "export const first = 1, each = 2;",
    'import "./direct";\nexport const first = 1, second = 2;',
    `${TAG} export const first = () => 1, second = 2;`,
  ],
  cycle: ["", 'import "./direct";', 'import "./local";', 'import type {} from "./local";', 'import "./through";'],
  takeover: [undefined, each(TAG, "f(xs[0]);"), each("", LOOP)],
  platform: [undefined, each(TAG, "f(xs[1]);")],
  user: ["name: string", "name: number", "name?: string", "name: string | null", 'name: "b" | "a" | 1'],
  id: ["string", "number", '"a" | "b"', "{ serial: number }"],
  idTakeover: [undefined, "export type Id = boolean;"],
  maker: [
    "export function make(): string { return make(); }",
    "export function make(): string { throw 1; }",
    "export function make(): number { throw 1; }",
    'export function make() { return ""; }',
    "export function make() { return 1; }",
  ],
  globals: [undefined, "interface Extra { added: string }", "interface Extra { added: number }"],
  bystander: [
    "export const idle = 1;",
    "export const idle = 2;",
    "export {};\ndeclare global { interface Extra { late: boolean } }",
    "interface Extra { script: string }",
    'export {};\ndeclare module "./types" { interface User { age: number } }',
    'import "spread";',
  ],
  member: [
    `${TAG} each(f: (x: number) => void) { f(1); }`,
    `${TAG} each(f: (x: number) => void) { f(2); }`,
    "each(f: (x: number) => void) { f(1); }",
  ],
  made: ["new Bag()", "new Box()", "Math.random() ? new Bag() : new Box()"],
  result: ["number", "string"],
  caller: ["", "each([4], (x) => console.log(x));", "/** @inline */ const never = 1;"],
  manifest: [
    { name: "app", type: "module" },
    { name: "app" },
    { name: "renamed", type: "module" },
    { name: "app", sideEffects: false },
  ],
  alias: ["./src/lib", "./src/other"],
  include: [["src"], ["src/*.ts"], ["src/checks.ts"]],
  base: [
    {},
    { strict: false },
    { target: "es5" },
    { verbatimModuleSyntax: true },
    { exactOptionalPropertyTypes: true },
  ],
  kit: Object.keys(KITS),
  plain: [
    "export const twice = (f) => f() + f();",
    "export const twice = (f) => 2 * f();",
    "let count = 0;\nexport const twice = (f) => f(count++);",
    undefined,
  ],
  untagged: ["x", "x + 1"],
  kitType: ["string", "number"],
  reactCompiler: [undefined, "{}"],
  hostAlias: ["src/other.ts", "src/lib/index.ts"],
  hostTypes: ["src/ids/index.ts", "src/numeric.ts"],
  options: [
    {},
    { mode: "required" },
    { packages: { plain: "*" } },
    { exclude: "src/lib/**" },
    { budget: "1kb" },
    { maxExpansion: 10 },
    { diagnostics: { "tag-ignored": "off", "call-not-inlined": "error" } },
  ],
  hints: [{}, { needsMap: false }, { later: { indexesLoops: true } }],
};

const caller = (specifier) =>
  `import { each } from "${specifier}";\nexport function run(xs: number[]) { each(xs, (x) => console.log(x)); }\n`;

/** The text of every file, by its path below the root. `undefined` is a file that is not there. */
export function filesOf(chosen) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    lib: ["es5"],
    types: [],
    ...chosen.base,
  };
  return {
    "/package.json": JSON.stringify(chosen.manifest),
    "/base.json": JSON.stringify({ compilerOptions }),
    "/tsconfig.json": JSON.stringify({
      extends: "./base.json",
      compilerOptions: { paths: { "@lib": [chosen.alias] } },
      include: chosen.include,
    }),
    ...KITS[chosen.kit],
    "/node_modules/kit/index.d.ts":
      chosen.kit === "absent"
        ? undefined
        : 'export type { Code } from "./code";\nexport function scaled(f: () => number): number;',
    "/node_modules/kit/code.d.ts": `export type Code = ${chosen.kitType};`,
    "/node_modules/plain/package.json": '{ "name": "plain", "type": "module" }',
    "/node_modules/plain/index.js": chosen.plain,
    "/node_modules/spread/index.d.ts": "export {};\ndeclare global { interface Extra { spread: string } }",
    "/node_modules/babel-plugin-react-compiler/package.json": chosen.reactCompiler,
    "/src/lib/index.ts": `import { mid } from "../mid";\nimport { Size } from "../size";\n${chosen.step}\n${each(chosen.tag, chosen.body)}`,
    "/src/lib/index.ios.ts": chosen.platform,
    "/src/lib.ts": chosen.takeover,
    "/src/other.ts": each(TAG, "f(xs.length);"),
    "/src/size.ts": chosen.size,
    "/src/mid.ts": `${chosen.cycle}\nexport const mid = (x: number) => ${chosen.untagged};`,
    "/src/barrel.ts": chosen.barrel,
    "/src/beside.ts": chosen.beside,
    "/src/wide.ts": 'export * from "./lib";\nexport * from "./beside";',
    "/src/widely.ts": caller("./wide"),
    "/src/direct.ts": caller("./lib") + chosen.caller,
    "/src/through.ts": caller("./barrel"),
    "/src/aliased.ts": caller("@lib"),
    "/src/hosted.ts": caller("~values"),
    "/src/local.ts": `import "./mid";\nconst limit = 2;\n${TAG}\nfunction limited(first: number, f: () => number) { return f() + first; }\nexport function run() { return limited(limit, () => Math.random()); }`,
    "/src/installed.ts":
      'import { scaled } from "kit";\nexport function useScale(x: number) { return scaled(() => useMemo(() => x)); }',
    "/src/asked.ts":
      'import { twice } from "plain";\nimport { mid } from "./mid";\n' +
      "export const run = () => [/* @inline */ twice(() => 1), twice(() => 2), /* @inline */ mid(3)];",
    "/src/ids/index.ts": `export type Id = ${chosen.id};`,
    "/src/ids.ts": chosen.idTakeover,
    "/src/numeric.ts": "export type Id = 1 | 2;",
    "/src/types.ts": `import type { Id } from "./ids";\nimport type { make } from "./maker";\nexport interface User { id: Id; made: ReturnType<typeof make>; ${chosen.user} }\nexport type Result = ${chosen.result};`,
    "/src/maker.ts": chosen.maker,
    "/src/extra.d.ts": "interface Extra { first: string }",
    "/src/more/globals.d.ts": chosen.globals,
    "/src/bystander.ts": chosen.bystander,
    "/src/checks.ts":
      '/// <reference path="./extra.d.ts" />\nimport { is } from "inline-ts";\nimport type { User } from "./types";\nexport const isUser = (x: unknown) => is<User>(x);',
    "/src/global-checks.ts":
      'import { is } from "inline-ts";\nimport type { Code } from "kit";\nimport type { Id } from "~types";\n' +
      'export const fits = (x: unknown) => [is<Extra>(x), is<Code>(x), is<Id>(x), is<"a" | 1 | "b">(x)];',
    "/src/returns.ts":
      'import { outer } from "inline-ts";\nimport { each } from "./other";\nimport type { Result } from "./types";\n' +
      "export function first(xs: number[]): Result { each(xs, (x) => outer.return(x)); throw 0; }",
    "/src/bag.ts": `export class Bag { ${chosen.member} }\nexport class Box { box = 1; each(f: (x: number) => void) { f(0); } }`,
    "/src/make.ts": `import { Bag, Box } from "./bag";\nexport const make = () => ${chosen.made};`,
    "/src/members.ts":
      'import { Bag } from "./bag";\nimport { make } from "./make";\nmake().each((x) => console.log(x, Bag));',
  };
}
