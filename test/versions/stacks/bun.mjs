import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { snippets } from "../../bundlers/support/snippets.cjs";
import app from "./app.cjs";

const PRELOAD = ["--preload", "./preload.js"];

const files = {
  ...app.files(),
  ...snippets("preload.js", "bundle.js"),
  "src/main.ts": `import { fail, state } from "./state";
    import legacy from "./legacy.cjs";
    console.log(legacy(state()));
    if (process.argv.includes("fail")) fail();`,
  "src/legacy.cjs": "/** @inline */ function same(f) { return f(); }\nmodule.exports = (x) => same(() => x);",
  "src/state.test.ts": `import { test } from "bun:test";
    import { state } from "./state";
    test("prints", () => console.log(state()));`,
};

/** No install script has run, so the program is still in the package for this platform. */
function bunOf({ root }) {
  const folder = path.join(root, "../node_modules/@oven");
  return path.join(folder, fs.readdirSync(folder).sort()[0], "bin/bun");
}

const bundles = (entry) => async (stack) => {
  stack.write({ ...files, "bundle.js": files["bundle.js"].replace("inline-ts/bun", entry) });
  await stack.rebuilds(() => stack.run(["bundle.js"], bunOf(stack)) + stack.run(["dist/main.js"]));
  assert.match(stack.fail(["--enable-source-maps", "dist/main.js", "fail"]), app.throwsAt);
};

const runs = (args) => async (stack) => {
  stack.write(files);
  await stack.rebuilds(() => stack.run(args, bunOf(stack)));
};

export const builds = {
  "bun --preload": runs([...PRELOAD, "src/main.ts"]),
  "bun test": runs(["test", ...PRELOAD]),
  async "bun --watch"(stack) {
    stack.write(files);
    await stack.follows(stack.start(["--watch", ...PRELOAD, "src/main.ts"], bunOf(stack)));
  },
  "Bun.build": bundles("inline-ts/bun"),
  "Bun.build with inline-ts/esbuild": bundles("inline-ts/esbuild"),
  "bun with an error"(stack) {
    stack.write({ ...files, "src/main.ts": 'import { outer } from "inline-ts";\nouter.break();' });
    for (const args of [["bundle.js"], [...PRELOAD, "src/main.ts"]]) {
      assert.match(stack.fail(args, bunOf(stack)), /main\.ts:2:1 error outer-not-allowed/);
    }
  },
};

export const installations = { bun: { packages: ["bun@1"], builds: Object.keys(builds) } };
