// Whole builds that check the types of real packages.
import fs from "node:fs";
import { binOf, createProject } from "../support/packed";
import { workspace } from "./workspace.cjs";

const IMPORTS = `
  import type { AxiosError, AxiosRequestConfig, AxiosResponse, Method } from "axios";
  import type { Dayjs } from "dayjs";
  import type { Decimal } from "decimal.js";
  import type { BuildOptions } from "esbuild";
  import type { SpawnOptions } from "node:child_process";
  import type { EventEmitter } from "node:events";
  import type { PathLike, Stats, StatsFs } from "node:fs";
  import type { IncomingHttpHeaders } from "node:http";
  import type { ParsedPath } from "node:path";
  import type { Readable } from "node:stream";
  import type { BehaviorSubject, Observable } from "rxjs";
  import type { ZodType } from "zod/v3";
  import type { EmptyObject, JsonValue, NonEmptyTuple, PackageJson, RequireAtLeastOne, Tagged } from "type-fest";`;

const VALUES = `
  export { default as axios } from "axios";
  export { default as dayjs } from "dayjs";
  export { Decimal } from "decimal.js";
  export * as fs from "node:fs";
  export { Agent } from "node:http";
  export { parse } from "node:path";
  export { Readable } from "node:stream";
  export { z } from "zod/v3";
  export * as rx from "rxjs";`;

/** A type, values that have it, and values that do not. `v` has the exports of `VALUES`. */
const TYPES: [string, string[], string[]][] = [
  ["{ at: Dayjs }", ["{ at: v.dayjs(0) }"], ["{ at: new Date() }", "{ at: {} }"]],
  ["{ total: Decimal }", ["{ total: new v.Decimal(1) }"], ["{ total: 1 }", "{ total: { d: [1], e: 0, s: 1 } }"]],
  [
    "RequestInit",
    [
      "{}",
      `{ method: "PUT", body: new URLSearchParams(), headers: new Headers(), signal: AbortSignal.abort() }`,
      `{ headers: { a: "b" }, body: "" }`,
    ],
    ["{ method: 1 }", "{ signal: {} }", `{ redirect: "never" }`, "{ headers: { a: 1 } }", "Promise.resolve({})"],
  ],
  ["Response", ["new Response()"], ["{ ok: true }"]],
  ["PathLike", [`"a"`, `Buffer.from("a")`, `new URL("file:///a")`], ["1", `{ href: "file:///a" }`]],
  [
    "SpawnOptions",
    [`{ cwd: new URL("file:///a"), env: process.env, stdio: ["pipe", 1, v.Readable.from([])] }`],
    [`{ stdio: "loud" }`, "{ env: { A: 1 } }", `{ killSignal: "SIGNONE" }`],
  ],
  ["Stats", [`v.fs.statSync(".")`], ["{ size: 1 }"]],
  ["StatsFs", [`v.fs.statfsSync(".")`], ["{ bsize: 1 }"]],
  ["ParsedPath", [`v.parse("a.txt")`], [`{ name: "a" }`]],
  ["IncomingHttpHeaders", [`{ host: "a", "set-cookie": ["b"] }`], ["{ host: 1 }", "new Headers()"]],
  ["Readable", ["v.Readable.from([])"], ["new ReadableStream()"]],
  ["EventEmitter", ["new v.Agent()"], ["new EventTarget()"]],
  ["Buffer", ["Buffer.alloc(1)"], ["new Uint8Array(1)"]],
  ["NodeJS.Timeout", ["setTimeout(() => {})"], ["1", "{}"]],
  [
    "NodeJS.ErrnoException",
    [`Object.assign(new Error(), { code: "ENOENT" })`],
    ["Object.assign(new Error(), { errno: '' })"],
  ],
  [
    "AxiosRequestConfig",
    [
      `{ url: "/", method: "get", headers: { Accept: "a" }, httpAgent: new v.Agent() }`,
      "{ headers: new v.axios.AxiosHeaders(), cancelToken: v.axios.CancelToken.source().token }",
    ],
    [`{ timeout: "1" }`, `{ responseType: "xml" }`, `{ auth: { username: "a" } }`],
  ],
  [
    "AxiosResponse<number[]>",
    [`{ data: [1], status: 200, statusText: "", headers: {}, config: { headers: new v.axios.AxiosHeaders() } }`],
    [`{ data: [""], status: 200, statusText: "", headers: {}, config: { headers: new v.axios.AxiosHeaders() } }`],
  ],
  ["AxiosError", ["new v.axios.AxiosError()"], ["new Error()"]],
  ["Method", [`"GET"`], [`"FETCH"`]],
  ["EmptyObject", ["{}"], ["null", "1"]],
  ["JsonValue", ["{ a: [1, null] }"], ["{ a: [1n] }", "new Date()"]],
  [`Tagged<string, "UserId">`, [`"a"`], ["1"]],
  ["NonEmptyTuple<number>", ["[1, 2]"], ["[]"]],
  ["RequireAtLeastOne<{ a?: 1; b?: 2 }>", ["{ b: 2 }"], ["{}"]],
  [
    "PackageJson",
    [`{ name: "a", exports: { ".": { import: "./a.js" } } }`],
    ["{ name: 1 }", "{ dependencies: { a: 1 } }"],
  ],
  ["BuildOptions", [`{ entryPoints: ["a"], format: "esm" }`], [`{ format: "amd" }`, "{ plugins: [{}] }"]],
  ["ZodType<string>", ["v.z.string()"], ["{ parse() {} }"]],
  ["Observable<number>", ["v.rx.of(1)"], ["{ subscribe() {} }"]],
  ["BehaviorSubject<number>", ["new v.rx.BehaviorSubject(1)"], [`new v.rx.BehaviorSubject("")`, "new v.rx.Subject()"]],
];

const APP = `
  import { sValidator } from "@hono/standard-validator";
  import type { StandardSchemaV1 } from "@standard-schema/spec";
  import { Hono } from "hono";
  import { schemaOf } from "inline-ts";

  interface Order { sku: string; count: number }
  const schema = schemaOf<Order>({ exact: true });
  export const standard: StandardSchemaV1<Order, Order> = schema;
  export const inferred: StandardSchemaV1.InferOutput<typeof schema> = { sku: "a", count: 1 };
  // @ts-expect-error The output is an Order, and not \`any\`.
  export const wrong: StandardSchemaV1.InferOutput<typeof schema> = { sku: 1, count: 1 };

  const app = new Hono().post("/orders", sValidator("json", schema), (c) => c.json(c.req.valid("json").count.toFixed(1)));
  export async function post(body: string) {
    const response = await app.request("/orders", { method: "POST", body, headers: { "content-type": "application/json" } });
    return [response.status, await response.json()];
  }`;

const BABEL = `
  const { transformFileSync } = require("@babel/core");
  const fs = require("node:fs");
  const options = { presets: ["@babel/preset-typescript"], plugins: ["module:inline-ts/babel"] };
  for (const file of process.argv.slice(2)) fs.writeFileSync(file.replace(/ts$/, "js"), transformFileSync(file, options).code);`;

const compilerOptions = { strict: true, skipLibCheck: true, target: "es2022", lib: ["es2022"], module: "nodenext" };
const plugins = [{ transform: "inline-ts/tsc", transformProgram: true }];

test.each([
  ["Babel", () => ["babel.cjs", "checks.ts", "app.ts"]],
  ["tsc", () => [binOf("ts-patch", "tspc")]],
])("under %s, the types of real packages are checked, and a schema guards a Hono app", (_, command) => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, types: ["node"], plugins } }),
    "checks.ts": `import { validate } from "inline-ts"; ${IMPORTS}
        export const checks = [${TYPES.map(([type]) => `(value: unknown) => validate<${type}>(value)`)}];`,
    "app.ts": APP,
    "values.js": VALUES,
    "main.js": `import * as v from "./values.js"; import { checks } from "./checks.js"; import { post } from "./app.js";
        const values = [${TYPES.map(([, good, bad]) => `[${[...good, ...bad]}]`)}];
        const verdicts = checks.map((check, i) => values[i].map((value) => !check(value).issues));
        const replies = [await post('{ "sku": "a", "count": 2 }'), await post('{ "sku": 1, "count": 2, "__proto__": {} }')];
        console.log(JSON.stringify({ verdicts, replies }));`,
    "babel.cjs": BABEL,
  });
  expect(project.node(command())).toMatchObject({ status: 0, output: "" });
  const seen = JSON.parse(project.stdoutOf(["main.js"]));
  const accepted = TYPES.map(([type, good, bad], i) => [type, [...good, ...bad].filter((_, j) => seen.verdicts[i][j])]);
  expect(accepted).toEqual(TYPES.map(([type, good]) => [type, good]));

  const issues = [{ path: ["sku"], expected: "string" }, { path: ["__proto__"] }];
  expect(seen.replies).toMatchObject([
    [200, "2.0"],
    [400, { error: issues }],
  ]);
});

// `npm run test:versions -- pnpm-workspace` has pnpm itself install two releases.
test("each package of a workspace that is laid out by pnpm has its own version of a class", () => {
  const project = createProject({ ...workspace.files, "babel.cjs": BABEL });
  for (const [user, version] of Object.entries(workspace.versions)) {
    const folder = `node_modules/.pnpm/decimal.js@${version}/node_modules/decimal.js`;
    fs.cpSync(project.path("node_modules/decimal.js"), project.path(folder), { recursive: true, dereference: true });
    project.write({
      [`${folder}/package.json`]: JSON.stringify({ ...JSON.parse(project.read(`${folder}/package.json`)), version }),
    });
    project.link(folder, `packages/${user}/node_modules/decimal.js`);
  }
  fs.unlinkSync(project.path("node_modules/decimal.js"));
  for (const app of workspace.apps) project.link("packages/billing", `packages/${app}/node_modules/billing`);

  project.stdoutOf(["babel.cjs", ...workspace.sources]);
  expect(workspace.apps.map((app) => project.stdoutOf([`packages/${app}/main.js`]))).toEqual(workspace.outputs);
});

test("a cached result follows what the code of a package exports", () => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, types: [] } }),
    "node_modules/coins/package.json": JSON.stringify({ name: "coins", type: "module" }),
    "node_modules/coins/index.d.ts": "export declare class Coin { cents: number }",
    "main.ts": `import { is } from "inline-ts"; import type { Coin } from "coins"; console.log(is<Coin>({ cents: 1 }));`,
    "babel.cjs": BABEL,
  });
  const passesByShape = (files) => {
    project.write(files);
    project.stdoutOf(["babel.cjs", "main.ts"]);
    return project.stdoutOf(["main.js"]);
  };
  expect(passesByShape({})).toBe("true");
  expect(passesByShape({ "node_modules/coins/index.js": "export class Coin {}" })).toBe("false");
  expect(passesByShape({ "node_modules/coins/index.js": "export const other = 1;" })).toBe("true");
});
