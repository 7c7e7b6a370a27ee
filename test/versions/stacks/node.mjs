import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { snippets } from "../../bundlers/support/snippets.cjs";
import app from "./app.cjs";

const REGISTER = ["--import", "inline-ts/register"];
const TSX = ["--import", "tsx"];

const filesWith = (extension) => ({
  ...app.files(extension),
  "src/main.ts": `import { state } from "./state${extension}";\nconsole.log(state());`,
  "src/fail.ts": `import { fail } from "./state${extension}";\nfail();`,
});

const runs = (flags, extension, more) => async (stack) => {
  stack.write({ ...filesWith(extension), ...more });
  await stack.rebuilds(() => stack.run([...flags, "src/main.ts"]));
  assert.match(stack.fail([...flags, "--enable-source-maps", "src/fail.ts"]), app.throwsAt);
};

export const builds = {
  "register alone": runs(REGISTER, ".ts"),
  "register before tsx": runs([...REGISTER, ...TSX], ""),
  "register before tsx, in CommonJS": runs([...REGISTER, ...TSX], "", { "package.json": "{}" }),
  "register with options": runs(["--import", "./inline.js"], ".ts", snippets("inline.js")),
  async "register from its last start"(stack) {
    const reportsEngine = `process.on("exit", () => {
      const { cache } = process.getBuiltinModule("module").createRequire(import.meta.url);
      console.log(Object.keys(cache).some((file) => /dist.core/.test(file)) ? "with engine" : "no engine");
    });`;
    stack.write({ ...filesWith(""), "probe.js": reportsEngine });
    const start = () => stack.run([...REGISTER, ...TSX, "--import", "./probe.js", "src/main.ts"]);
    /** Starts until the last start is used, which takes files whose times can tell of an edit. */
    async function settled() {
      await setTimeout(2500);
      const [first, second] = [start(), start()];
      assert.match(first, /with engine/);
      assert.equal(second, first.replace("with engine", "no engine"));
      return second;
    }
    await stack.rebuilds(settled);

    // A new file takes over an import, and no file that was read changes.
    stack.write({ "src/state.ts": stack.read("src/state.ts").replace('"./lib"', '"./other"') });
    stack.write({ "src/other/index.ts": stack.read("src/lib.ts") });
    await settled();
    stack.write({ "src/other.ts": stack.read("src/lib.ts").replace("x * 7", "x * 9") });
    assert.equal(app.stateIn(await settled()), "<9 misfit new>");
  },
  "register after tsx"(stack) {
    stack.write(filesWith(""));
    assert.match(stack.fail([...TSX, ...REGISTER, "src/main.ts"]), /import inline-ts first/);
  },
  "register with an error"(stack) {
    stack.write({ "main.ts": 'import { outer } from "inline-ts";\nouter.break();' });
    assert.match(stack.fail([...REGISTER, "main.ts"]), /main\.ts:2:1 error outer-not-allowed/);
  },
  async "register --test"(stack) {
    const test = `import { test } from "node:test";
      import { state } from "./state.ts";
      test("prints", () => console.log(state()));`;
    stack.write({ ...app.files(".ts"), "src/state.test.ts": test });
    await stack.rebuilds(() => stack.run([...REGISTER, "--test"]));
  },
  async "register --watch"(stack) {
    stack.write(filesWith(".ts"));
    await stack.follows(stack.start([...REGISTER, "--watch", "src/main.ts"]));
  },
};

export const installations = { node: { packages: ["tsx@4"], builds: Object.keys(builds), nodes: [22, 24] } };
