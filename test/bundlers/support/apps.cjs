// The programs that every host builds.

const tsconfig = JSON.stringify({
  compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] },
  include: ["src"],
});

/** A return from another file's loop, a reified check, a barrel, and throws from a body and from a lambda. */
exports.shop = {
  files: {
    "tsconfig.json": tsconfig,
    "src/types.ts": "export interface Order {\n  id: number;\n}\n",
    "src/index.ts": 'export * from "./helpers.js";\n',
    "src/helpers.ts": `import { is, outer } from "inline-ts";

let steps = 0;
const unusedText = "only in a function that nobody calls";

/** @inline */
export function each<T>(items: readonly T[], visit: (item: T) => void): void {
  for (const item of items) {
    steps++;
    if (item === "poison") throw new Error("from the body");
    visit(item);
  }
}

/** @inline @reified T */
export function firstOf<T>(items: readonly unknown[]): T | undefined {
  each(items, (item) => {
    if (is<T>(item)) outer.return(item);
  });
  return undefined;
}

/** @inline */
export function neverCalled(use: (text: string) => void): void {
  use(unusedText);
}

export function stepsTaken(): number {
  return steps;
}
`,
    "src/shop.ts": `import { outer } from "inline-ts";
import { each, firstOf, stepsTaken } from "./index.js";
import type { Order } from "./types.js";

export function firstEven(numbers: number[]): number {
  each(numbers, (n) => {
    if (n % 2 === 0) outer.return(n);
  });
  return -1;
}

export function summary(): string {
  const order = firstOf<Order>(["x", { id: "y" }, { id: 7 }]);
  return [firstEven([1, 4, 6]), JSON.stringify(order), stepsTaken()].join(" ");
}

export function stackOf(items: string[]): string {
  try {
    each(items, (item) => {
      throw new Error(item);
    });
  } catch (error) {
    return (error as Error).stack!.split("\\n")[1];
  }
  return "";
}
`,
    "src/main.ts": `import { stackOf, summary } from "./shop.js";

declare const console: { log(text: string): void };
console.log(summary());
console.log(stackOf(["poison"]));
console.log(stackOf(["from the lambda"]));
`,
  },
  summary: '4 {"id":7} 5',
  bodyLine: /src\/helpers\.ts:10:/,
  lambdaLine: /src\/shop\.ts:20:/,
};

const tagged = (name, result) => `/** @inline */\nexport function ${name}(): string {\n  return ${result};\n}\n`;

/** `state.ts` never changes, and what it gives changes with each edit of another file. */
exports.edited = {
  files: {
    "tsconfig.json": tsconfig,
    "src/body.ts": tagged("word", '"one"'),
    "src/shape.ts": "export type Shape = { size: number };\n",
    "src/left.ts": tagged("side", '"left"'),
    "src/right.ts": tagged("side", '"right"'),
    "src/barrel.ts": 'export { side } from "./left.js";\n',
    "src/place.ts": tagged("place", 'new Error().stack!.split("\\n")[1].includes("state") ? "pasted" : "called"'),
    "src/state.ts": `import { is } from "inline-ts";
import { side } from "./barrel.js";
import { word } from "./body.js";
import { place } from "./place.js";
import type { Shape } from "./shape.js";

export function state(): string {
  return [word(), is<Shape>({ size: 1 }), side(), place()].join(" ");
}
`,
    "src/main.ts": `import { state } from "./state.js";

declare const console: { log(text: string): void };
console.log(state());
`,
  },
  first: "one true left pasted",
  edits: [
    { what: "a body", file: "src/body.ts", from: "one", to: "two", gives: "two true left pasted" },
    { what: "a reified type", file: "src/shape.ts", from: "number", to: "string", gives: "two false left pasted" },
    { what: "a barrel", file: "src/barrel.ts", from: "left", to: "right", gives: "two false right pasted" },
    { what: "a tag removed", file: "src/place.ts", from: "@inline", to: "plain", gives: "two false right called" },
    { what: "a tag added", file: "src/place.ts", from: "plain", to: "@inline", gives: "two false right pasted" },
  ],
};

exports.tagged = tagged;
