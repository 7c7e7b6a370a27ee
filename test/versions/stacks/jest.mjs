import assert from "node:assert/strict";
import { snippets } from "../../bundlers/support/snippets.cjs";
import app from "./app.cjs";

const [config] = Object.values(snippets("jest.config.mjs"));

const before = (transformer) => async (stack) => {
  stack.write({
    ...app.files(),
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, module: "commonjs", target: "es2022", rootDir: ".", types: ["jest", "node"] },
    }),
    "jest.config.mjs": config.replace('"ts-jest"', JSON.stringify(transformer)),
    "src/state.test.ts": `import { fail, state } from "./state";
      test("prints", () => {
        try { fail(); } catch (error) { process.stdout.write(state() + (error as Error).stack); }
      });`,
  });
  const jest = (...flags) => stack.run([stack.binOf("jest"), "--runInBand", "--no-watchman", ...flags]);
  await stack.rebuilds(jest);
  assert.match(jest(), app.throwsAt);
  assert.match(jest("--coverage"), /lib\.ts +\|[^]*state\.ts +\|/);
};

export const builds = {
  "jest before ts-jest": before("ts-jest"),
  "jest before @swc/jest": before(["@swc/jest", { jsc: { target: "es2022" } }]),
};

export const installations = {
  "jest-transformers": {
    packages: ["jest@30", "@types/jest@30", "ts-jest@29", "typescript@6.0", "@swc/jest@0.2", "@swc/core@1"],
    builds: Object.keys(builds),
  },
};
