// Programs for the compilers that run after inline-ts. check.mjs builds and runs each, and compares it with `expected`.
import fs from "node:fs";

const helpers = `
/** @inline */
export function sumOf<T>(xs: readonly T[], f: (x: T) => number): number {
  let sum = 0;
  for (const x of xs) sum += f(x);
  return sum;
}
/** @inline */
export function repeat(n: number, f: (i: number) => void): void {
  for (let i = 0; i < n; i++) f(i);
}
/** @inline */
export function each<T>(xs: readonly T[], f: (x: T, index: number) => void): void {
  let index = 0;
  for (const x of xs) { f(x, index); index++; }
}
/** @inline */
export function given<T, R>(x: T, f: (x: T) => R): R { return f(x); }
/** @inline */
export function guarded<R>(f: () => R): R { try { return f(); } finally { Math.max(0); } }
`;

const project = (files, expected) => ({
  files: {
    "app/helpers.ts": helpers,
    ...files,
    "expected.json": JSON.stringify(expected),
    "check.mjs": fs.readFileSync(new URL("check.mjs", import.meta.url)),
  },
  args: ["check.mjs"],
  checksItself: true,
});

const solid = project(
  {
    "app/renderer.ts": `import { createRenderer } from "solid-js/universal";
      export const { createElement, createTextNode, createComponent, insert, insertNode, setProp, effect, memo, spread, mergeProps } =
        createRenderer<any>({
          createElement: () => ({ children: [] }),
          createTextNode: (text) => ({ text }),
          replaceText: (node, text) => void (node.text = text),
          setProperty: (node, name, value) => void (node[name] = value),
          insertNode: (parent, node) => void parent.children.push(node),
          isTextNode: (node) => "text" in node,
          removeNode: (parent, node) => void parent.children.splice(parent.children.indexOf(node), 1),
          getParentNode: () => undefined,
          getFirstChild: (node) => node.children[0],
          getNextSibling: () => undefined,
        });`,
    "app/main.tsx": `import { createRoot, createSignal } from "solid-js";
      import { each, given, sumOf } from "./helpers.js";
      const [prices, setPrices] = createSignal([1, 2]);
      let mode = "old";
      const Props = (props: any) => props;
      const rows: any[] = [];
      const [total, spread, props]: any[] = createRoot(() => {
        each(["a", "b"], (_name, index) => void rows.push(<p>{prices()[index]}</p>));
        return [
          <p title={sumOf(prices(), (p) => p * 2)}>{sumOf(prices(), (p) => p)}</p>,
          <p {...given(sumOf(prices(), (p) => p), (sum) => ({ title: sum }))} />,
          <Props mode={given(1, () => mode)} />,
        ];
      });
      const show = () =>
        console.log([total.title, total.children[0].text, spread.title, props.mode, ...rows.map((row) => row.children[0].text)].join());
      show();
      setPrices([10, 20]);
      mode = "new";
      show();`,
  },
  {
    babel: { presets: [["babel-preset-solid", { generate: "universal", moduleName: "./renderer.js" }]] },
    prints: ["6,3,3,old,1,2", "60,30,30,new,10,20"],
    gone: ["sumOf", "each", "given"],
  },
);

const svelte = project(
  {
    "app/store.svelte.ts": `let count = $state(1);
      const doubled = $derived(count * 2);
      /** @inline */
      export function bump(by: () => number) { count += by(); return doubled; }
      /** @inline */
      export function box(make: () => number) { let value = $state(make()); return { get value() { return value; } }; }`,
    "app/app.svelte.ts": `import { given, sumOf } from "./helpers.js";
      export class Cart { prices = $state([1]); total = $derived(sumOf(this.prices, (p) => p)); }
      export function run() {
        let prices = $state([1, 2]);
        const total = $derived(sumOf(prices, (p) => p));
        const before = given(total, (seen) => { prices = [10, 20]; return seen; });
        const lazy = given(prices.length, (n) => { const scaled = $derived(total * n); return () => scaled; });
        prices.push(30);
        return [before, total, lazy()].join();
      }`,
    "app/main.ts": `import { Cart, run } from "./app.svelte.js";
      import { box, bump } from "./store.svelte.js";
      const cart = new Cart();
      cart.prices.push(4);
      console.log([run(), cart.total, bump(() => 2), box(() => 7).value].join(" "));`,
  },
  {
    babel: {},
    svelte: true,
    prints: ["3,60,120 5 6 7"],
    warnings: ["`box` stays.*\\$state"],
    gone: ["sumOf", "given"],
  },
);

const messages = {
  "app/greet.ts": `import { t } from "@lingui/core/macro";
    /** @inline */
    export function greet(name: string) { return t({ message: \`Hello \${name}\` }); }`,
  "app/main.ts": `import { i18n } from "@lingui/core";
    import { t } from "@lingui/core/macro";
    import { outer } from "inline-ts";
    import { greet } from "./greet.js";
    import { given, repeat } from "./helpers.js";
    i18n._ = ({ message, values }: any) => \`\${message} \${JSON.stringify(values)}\`;
    repeat(2, (step) => console.log(t\`Step \${step}\`));
    function twice(step: number) {
      const first = given(step + 1, (step) => t\`Next \${step}\`);
      const second = given(5, (step) => t\`Last \${step}\`);
      given(step, (step) => outer.return([first, second, t\`Same \${step}\`].join()));
      return t\`Never \${step}\`;
    }
    console.log(twice(1));
    const size = 3;
    console.log(t\`Size \${given(size, (n) => n)}\`, greet("Ann"));`,
};

const lingui = (plugin) =>
  project(
    { ...messages, "lingui.config.js": 'export default { locales: ["en"] };' },
    {
      babel: { plugins: [plugin] },
      prints: [
        'Step {step} {"step":0}',
        'Step {step} {"step":1}',
        'Next {step} {"step":2},Last {step} {"step":5},Same {step} {"step":1}',
        'Size {0} {"0":3} Hello {name} {"name":"Ann"}',
      ],
      warnings: ["`given` stays.*inside `t`", "`greet` stays.*uses `t`"],
      gone: ["repeat"],
    },
  );

const typia = project(
  {
    "app/users.ts": `import typia from "typia";
      export interface User { name: string }
      /** @inline */
      export function parseUser(text: string): User { return JSON.parse(text); }
      /** @inline */
      export function isUser(make: () => unknown) { return typia.is<User>(make()); }`,
    "app/main.ts": `import { outer } from "inline-ts";
      import typia from "typia";
      import { each, given, sumOf } from "./helpers.js";
      import { isUser, parseUser, type User } from "./users.js";
      declare const console: { log(text: string): void };
      const bad = '{ "name": 1 }';
      const parsed = parseUser(bad);
      const results = [typia.is(parsed)];
      results.push(typia.is(parseUser(bad)));
      results.push(given(JSON.parse(bad), (user: User) => typia.is(user)));
      results.push(typia.is<User>(parseUser(bad)), isUser(() => JSON.parse(bad)));
      results.push(typia.is<string>(sumOf([1], (n) => n)));
      function allValid(items: any[]): boolean {
        each(items, (user: User) => { if (!typia.is(user)) outer.return(false); });
        return true;
      }
      function asserted(item: unknown): boolean {
        each([1], () => outer.return(typia.is(item as User[])));
        return true;
      }
      console.log([...results, allValid([{ name: 1 }]), asserted([1]), allValid([{ name: "a" }])].join());`,
  },
  {
    tsconfig: { lib: ["es2022"], plugins: [{ transform: "typia/lib/transform" }] },
    prints: ["false,false,false,false,false,false,false,false,true"],
    warnings: ["`parseUser` stays.*inferred.*1 more", "`given` stays.*inferred", "`isUser` stays.*uses `typia`"],
    gone: ["each", "sumOf"],
  },
);

const reactCompiler = project(
  {
    "app/main.tsx": `import { createElement } from "react";
      import { renderToString } from "react-dom/server";
      import { guarded, sumOf } from "./helpers.js";
      const items = [{ price: 2 }];
      function Total({ items }: any) {
        const total = sumOf(items, (item: any) => item.price);
        const label = guarded(() => "sum");
        return <p title={label}>{total}</p>;
      }
      const plain = () => sumOf([1, 2], (n) => n);
      console.log([renderToString(createElement(Total, { items })), String(Total).includes("_c("), plain(), String(plain).includes("sumOf")].join());
      // The server renders with no cache, so the code shows whether the sum is in a memo block.
      console.log(/if \\(\\$\\[0\\] !== items\\) \\{\\s+\\w+ = sumOf/.test(String(Total)));
      // Its channel for scheduling would keep Node running.
      process.exit();`,
  },
  {
    babel: { plugins: ["babel-plugin-react-compiler"], presets: [["@babel/preset-react", { runtime: "automatic" }]] },
    prints: ['<p title="sum">2</p>,true,3,false', "true"],
    warnings: ["`sumOf` stays.*React Compiler", "`guarded` stays.*React Compiler"],
  },
);

const withKit = {
  "kit/package.json": '{ "name": "kit", "type": "module", "main": "dist/index.js", "types": "dist/index.d.ts" }',
  "kit/tsconfig.json": JSON.stringify({
    compilerOptions: {
      ...{ target: "es2022", module: "nodenext", declaration: true, outDir: "dist", types: [] },
      plugins: [{ transform: "inline-ts/tsc", transformProgram: true, library: true }],
    },
    files: ["index.ts"],
  }),
  "kit/index.ts": `/** @inline */
    export function unique<T>(xs: T[]): T[] { return [...new Set(xs)]; }
    /** @inline */
    export function eachUnique<T>(xs: T[], f: (x: T) => void): void { for (const x of new Set(xs)) f(x); }
    /** @inline */
    export function withFirst<T>(xs: T[], f: (x: T) => void): void { const [first] = new Set(xs); f(first); }`,
  "app/helpers.ts": "export {};",
  "app/main.ts": `import { outer } from "inline-ts";
    import { eachUnique, unique, withFirst } from "kit";
    const seen: number[] = [];
    eachUnique([1, 1, 2], (x) => void seen.push(x));
    withFirst([3], (x) => void seen.push(x));
    function big(): number { eachUnique([1, 1, 4, 5], (x) => { if (x > 1) outer.return(x); }); return 0; }
    function first(): number { withFirst([6], (x) => outer.return(x)); return 0; }
    console.log(JSON.stringify([unique([1, 1, 2]), seen, big(), first()]));`,
};

const library = (compiler, warnings) =>
  project(withKit, { ...compiler, isLibraryBuilt: true, prints: ["[[1,2],[1,2,3],4,6]"], warnings, gone: ["unique"] });

const toEs5 = (options) => [["@babel/preset-env", { modules: false, targets: "ie 11", ...options }]];
const bothStay = ["`eachUnique` stays.*iterable", "`withFirst` stays.*iterable"];

export const laterCompilerBuilds = {
  solid,
  svelte,
  lingui: lingui("@lingui/babel-plugin-lingui-macro"),
  "babel-plugin-macros": lingui("babel-plugin-macros"),
  typia,
  "react-compiler": reactCompiler,
  "library-into-loose": library({ babel: { presets: toEs5({ loose: true }) } }, [bothStay[1]]),
  "library-into-assumptions": library(
    { babel: { presets: toEs5(), assumptions: { iterableIsArray: true } } },
    bothStay,
  ),
  "library-into-es5": library({ tsconfig: { target: "es5", lib: ["es2022", "dom"] } }, bothStay),
};

export const laterCompilers = {
  packages: [
    ...["@babel/core@7", "@babel/preset-env@7", "@babel/preset-react@7", "@babel/preset-typescript@7"],
    ...["solid-js@1", "babel-preset-solid@1", "svelte@5", "react@19", "react-dom@19", "babel-plugin-react-compiler@1"],
    ...["@lingui/core@5", "@lingui/babel-plugin-lingui-macro@5", "babel-plugin-macros@3"],
    ...["typescript@5.9", "ts-patch@3", "typia@9"],
  ],
  builds: Object.keys(laterCompilerBuilds),
};
