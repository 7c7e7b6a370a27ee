import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import inline from "../../dist/bundlers/src/esbuild";
import { resolveRulesOf } from "../../dist/bundlers/src/rollup-family/resolve-rules";
import { FolderIndex } from "../../dist/bundlers/src/shared/folder-index";

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "folder-index-")));
afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

function projectOf(files: Record<string, string>) {
  const root = fs.mkdtempSync(path.join(home, "app-"));
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  }
  return root;
}

test.each([
  ["./a", ["a.ts", "a.test.ts"], "a.ts"],
  ["./a.js", ["a.ts"], "a.ts"],
  ["./a", ["a/index.tsx"], "a/index.tsx"],
  ["./a", ["a.ts", "a.js"], undefined],
  ["./a.js", ["a.ts", "a.js"], undefined],
  ["./a", ["a.ts", "a.web.ts"], undefined],
  ["./a", ["a.ts", "a/index.ts"], undefined],
  ["./a", ["a/index.ts", "a/package.json"], undefined],
  ["./a", ["A.ts"], undefined],
  ["./a.ts?raw", ["a.ts"], undefined],
  ["a", ["a.ts"], undefined],
])("%s among %j is surely %s", (specifier, files, expected) => {
  const root = projectOf(Object.fromEntries(files.map((file) => [file, ""])));
  const index = new FolderIndex({ extensions: [".web.ts"], mayRedirect: () => false });
  expect(index.resolve(specifier, path.join(root, "main.ts"))).toBe(expected && path.join(root, expected));
});

test.each([
  [{}, [], false],
  [{ plugins: [{ name: "builtin:vite-resolve" }, { name: "transforms" }] }, ["@", /^~/], false],
  [{ plugins: [{ resolveId: { filter: { id: /^virtual:/ } } }], external: ["react", /^node:/] }, [], false],
  [{ plugins: [{ resolveId: { filter: { id: { exclude: /x/ } } } }] }, [], true],
  [{ plugins: [{ resolveId() {} }] }, [], true],
  [{ plugins: [{ name: "builtin:unknown" }] }, [], true],
  [{ external: () => false }, [], true],
  [{ external: [/src\/a/] }, [], true],
  [{ resolve: { extensionAlias: {} } }, [], true],
  [{}, ["./a"], true],
  [{}, [/\/a$/], true],
])("Vite with %j and the aliases %p may redirect ./a: %s", (input, aliases, expected) => {
  const vite = { extensions: [], alias: aliases.map((find) => ({ find })) };
  expect(resolveRulesOf({ plugins: [], ...input }, vite).mayRedirect("./a")).toBe(expected);
});

describe("esbuild", () => {
  const tagged = (value: string) => `/** @inline */ export function pick() { return "${value}"; }`;
  const files = {
    "main.ts": 'import { pick } from "./usual"; picked = pick();',
    "usual.ts": tagged("usual"),
    "other.ts": tagged("other"),
  };

  async function bundle(more: Record<string, string>, options: BuildOptions) {
    const asked: string[] = [];
    const plugin: Plugin = inline({ cache: false });
    const spied: Plugin = {
      ...plugin,
      setup: (host) => plugin.setup({ ...host, resolve: (name, how) => (asked.push(name), host.resolve(name, how)) }),
    };
    const { outputFiles } = await build({
      ...options,
      absWorkingDir: projectOf({ ...files, ...more }),
      entryPoints: ["main.ts"],
      bundle: true,
      write: false,
      plugins: [...(options.plugins ?? []), spied],
    });
    return { picked: /picked = (.*);/.exec(outputFiles[0].text)![1], asked };
  }

  test("is not asked about an import that can mean only one file", async () => {
    expect(await bundle({}, {})).toEqual({ picked: '"usual"', asked: [] });
  });

  const swap: Plugin = {
    name: "swap",
    setup: (host) => host.onResolve({ filter: /usual/ }, (it) => ({ path: path.join(it.resolveDir, "other.ts") })),
  };
  test.each([
    ["a plugin", {}, { plugins: [swap] }],
    ["a browser field", { "package.json": '{ "browser": { "./usual.ts": "./other.ts" } }' }, {}],
    ["an extension", { "usual.web.ts": tagged("other") }, { resolveExtensions: [".web.ts", ".ts"] }],
  ])("has the last word where %s redirects it", async (_, more, options) => {
    expect((await bundle(more, options)).picked).toBe('"other"');
  });
});
