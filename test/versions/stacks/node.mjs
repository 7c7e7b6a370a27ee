import assert from "node:assert/strict";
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
