// Generates the projects that are built. The same arguments give the same text.
import fs from "node:fs";
import path from "node:path";

const checkout = path.resolve(import.meta.dirname, "../..");
const FILES_PER_FOLDER = 20;

const HELPERS = `let timedCalls = 0;

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** @inline */
export function each<T>(xs: readonly T[], f: (x: T) => void): void {
  for (let i = 0; i < xs.length; i++) f(xs[i]);
}

/** @inline */
export function sumOf<T>(xs: readonly T[], f: (x: T) => number): number {
  let sum = 0;
  each(xs, (x) => {
    sum += f(x);
  });
  return sum;
}

/** @inline */
export function counted<T>(f: () => T): T {
  try {
    return f();
  } finally {
    timedCalls++;
  }
}
`;

const WITH_CALLS = `const total = sumOf(items, (item) => item.price * item.count);
  let late = 0;
  each(items, (item) => {
    if (item.state === "late") late++;
  });
  return counted(() => clamp(total - late, 0, 1000));`;

const WITH_LOOPS = `const total = items.reduce((sum, item) => sum + item.price * item.count, 0);
  let late = 0;
  for (const item of items) {
    if (item.state === "late") late++;
  }
  return clamp(total - late, 0, 1000);`;

const registryWith = (method) => `export class Registry {
  readonly prices: Record<string, number> = { bolt: 1 };

  /** @inline */
  ${method}(name: string, orElse: () => number): number {
    return this.prices[name] ?? orElse();
  }
}
`;

const useOfRegistry = (method) => `import { Registry } from "../shared/index.js";
export const priceIn = (registry: Registry): number => registry.${method}("bolt", () => 0);
export const price = priceIn(new Registry());
`;

/** What one module gains in the projects that need the type checker. None changes what the program prints. */
const EXTRAS = {
  cast: (index) => `import { cast } from "inline-ts";
export const parse = (text: string): Item${index} => cast<Item${index}>(JSON.parse(text));
`,
  member: () => useOfRegistry("get"),
  map: () => useOfRegistry("map"),
};

const folderOf = (index) => `part${Math.floor(index / FILES_PER_FOLDER)}`;

/** A module with a type, a class and two functions. It imports its neighbour, a far module, and the shared barrel. */
function moduleText(index, hasCalls) {
  const imported = [...new Set([index - 1, Math.floor(index / 3)])].filter((other) => other >= 0 && other < index);
  const imports = imported.map((other) => {
    const isNear = folderOf(other) === folderOf(index);
    return `import { weight${other} } from "${isNear ? `./module${other}` : `../${folderOf(other)}/index`}.js";\n`;
  });
  return `import { clamp${hasCalls ? ", counted, each, sumOf" : ""} } from "../shared/index.js";
${imports.join("")}
export interface Item${index} {
  name: string;
  price: number;
  count: number;
  state: "open" | "late" | "done";
}

/** Keeps the items of one order by name. */
export class Order${index} {
  private readonly items = new Map<string, Item${index}>();

  add(item: Item${index}): this {
    const known = this.items.get(item.name);
    this.items.set(item.name, known ? { ...known, count: known.count + item.count } : item);
    return this;
  }

  list(): Item${index}[] {
    return [...this.items.values()].sort((a, b) => a.name.localeCompare(b.name));
  }
}

export function weight${index}(name: string): number {
  return (name.length * ${index + 1}) % 17;
}

export function score${index}(): number {
  const order = new Order${index}();
  for (const name of ["bolt", "nut", "washer", "nut"]) {
    const price = ${[...imported, index].map((other) => `weight${other}(name)`).join(" + ")};
    order.add({ name, price, count: 2, state: price % 2 === 0 ? "late" : "open" });
  }
  const items = order.list();
  ${hasCalls ? WITH_CALLS : WITH_LOOPS}
}
`;
}

/** `count` modules in folders with barrels. One in `callersEvery` makes three inline calls; with 0, none does. */
export function manyFiles(count, callersEvery) {
  const files = {};
  for (let index = 0; index < count; index++) {
    const barrel = `${folderOf(index)}/index.ts`;
    files[`${folderOf(index)}/module${index}.ts`] = moduleText(index, index % callersEvery === 0);
    files[barrel] = `${files[barrel] ?? ""}export * from "./module${index}.js";\n`;
  }
  const folders = [...new Set(Array.from({ length: count }, (_, index) => folderOf(index)))];
  files["main.ts"] = `${folders.map((folder) => `import * as ${folder} from "./${folder}/index.js";`).join("\n")}
const exported = [${folders.join(", ")}].flatMap((part): [string, unknown][] => Object.entries(part));
const scores = exported.filter(([name]) => name.startsWith("score")).map(([, score]) => (score as () => number)());
console.log(scores.length, scores.reduce((sum, score) => sum + score));
`;
  return files;
}

/** A fifth of the modules call, and the middle one also has a `cast`, or uses an inline method named `get` or `map`. */
export function manyFilesWith(extra, count) {
  const files = manyFiles(count, 5);
  const index = Math.floor(count / 2);
  files[`${folderOf(index)}/module${index}.ts`] += EXTRAS[extra](index);
  if (extra === "cast") return files;
  const method = extra === "map" ? "map" : "get";
  // Every module imports this barrel, and calls the `get` of a Map, or the `map` of an array.
  if (method === "map") {
    for (const file of Object.keys(files))
      files[file] = files[file].replace("()].sort(", "()].map((item) => item).sort(");
  }
  const barrel = 'export * from "./helpers.js";\nexport * from "./registry.js";\n';
  return { ...files, "shared/registry.ts": registryWith(method), "shared/index.ts": barrel };
}

/** The module that rebuilds edit: one with calls, a quarter of the way along, so that the middle one imports it. */
export function editedFile(count) {
  const index = Math.floor(count / 20) * 5;
  return `src/${folderOf(index)}/module${index}.ts`;
}

/** One function that makes `count` inline calls. */
export function manyCalls(count) {
  const calls = Array.from({ length: count }, (_, index) => `  total += sumOf(xs, (x) => x * ${index + 1});\n`);
  return {
    "main.ts": `import { sumOf } from "./shared/index.js";
function run(xs: number[]): number {
  let total = 0;
${calls.join("")}  return total;
}
console.log(run([1, 2, 3]));
`,
  };
}

export function writeProject(folder, sources) {
  // Checking the standard library would add seconds to both builds, and so flatter the ratio.
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    rootDir: "src",
  };
  const tsconfig = (more) => JSON.stringify({ compilerOptions: { ...compilerOptions, ...more }, include: ["src"] });
  const shared = { "shared/helpers.ts": HELPERS, "shared/index.ts": 'export * from "./helpers.js";\n' };
  const files = {
    "package.json": JSON.stringify({ name: "generated", type: "module" }),
    "tsconfig.json": tsconfig({ outDir: "out", plugins: [{ transform: "inline-ts/tsc", transformProgram: true }] }),
    "tsconfig.plain.json": tsconfig({ outDir: "out-plain" }),
    ...Object.fromEntries(Object.entries({ ...shared, ...sources }).map(([file, text]) => [`src/${file}`, text])),
  };
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(checkout, path.join(folder, "node_modules/inline-ts"), "junction");
  return folder;
}
