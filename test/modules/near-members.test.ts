import { graphOf } from "./project";

const files = {
  "store.ts": "export class Store { /** @inline */ get(f) {} }\nexport default Store;",
  "other.ts": "export const other = 1;",
  "barrel.ts": 'export * from "./store"; export * from "./other";',
  "types.ts": 'export type { Store as Shop } from "./store"; export type * from "./other";',
  "open.ts": 'import { Store } from "./barrel"; export const open = () => new Store();',
  "far.ts": 'import { open } from "./open"; export const far = open();',
  "markers.ts": 'export { outer as leave } from "inline-ts";',
};
const sees = (code: string, more = {}) => {
  const view = graphOf({ ...files, ...more }).view("main.ts", `${code}\nvalue.get(f);`);
  return view.inlineMemberNames(view.source).has("get");
};

describe("an inline member is looked for", () => {
  test.each([
    'import { Store } from "./store";',
    'import Store from "./store";',
    'import { Store } from "./barrel";',
    'import * as all from "./barrel";',
    'import type { Store } from "./barrel";',
    'import { type Shop } from "./types";',
    'let value: import("./store").Store;',
    'import { open } from "./open";',
  ])("near its class: %s", (code) => expect(sees(code)).toBe(true));

  test.each([
    'import { outer } from "inline-ts";',
    'import { leave } from "./markers";',
    "/** @inline */ function pass(f) {}",
    "class Mine extends far.Base {}",
  ])("at any distance, where a call may be required or a member overridden: %s", (code) => {
    expect(sees(`import { far } from "./far";\n${code}`)).toBe(true);
  });

  test("at any distance, if it is reified", () => {
    const store = "export class Store { /** @inline @reified T */ get<T>() {} }";
    expect(sees('import { far } from "./far";', { "store.ts": store })).toBe(true);
  });
});

test.each([
  'import { other } from "./barrel";',
  'import type { other } from "./types";',
  'import { far } from "./far";',
])("a namesake of an inline member costs nothing after %s", (code) => {
  expect(graphOf(files).needsWork(`${code}\nnew Map().get(1);`)).toBe(false);
});

test.each(['import type { Router } from "./server";', 'import { type Router } from "./server";'])(
  "the host's resolver hears nothing of %s",
  (code) => {
    const asked = new Set<string>();
    const project = graphOf(
      { ...files, "server.ts": 'import "node:fs"; import { other } from "./other"; export type Router = 1;' },
      { host: () => ({ resolve: (specifier) => void asked.add(specifier) }) },
    );
    const view = project.view("main.ts", `${code}\nimport { Store } from "./store"; new Store().get(f);`);
    expect([view.mayNeedWork(), view.isInCycle()]).toEqual([true, false]);
    view.dependencies();
    view.isSwappedOut(view.resolve(view.source, "./store")!);
    expect([...asked]).toEqual(["./store"]);
  },
);
