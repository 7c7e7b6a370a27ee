import { createProject } from "../support/packed";
import { FOUND, sources } from "./support/samples";

test("babel-loader rebuilds a caller with no set-up, from its own cache and from webpack's", () => {
  const project = createProject({
    ...sources(),
    "build.js": `import webpack from "webpack";
      const options = { plugins: ["module:inline-ts/babel"], presets: ["@babel/preset-typescript"], cacheDirectory: "cache" };
      const compiler = webpack({
        mode: "none",
        entry: "./src/main.ts",
        output: { filename: "main.cjs" },
        cache: { type: "filesystem" },
        resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
        module: { rules: [{ test: /\\.ts$/, loader: "babel-loader", options }] },
      });
      compiler.run((error, stats) => compiler.close(() => console.log(error ?? stats.toString("errors-only"))));`,
  });
  expect(project.stdoutOf(["build.js"])).toBe("");
  expect(project.stdoutOf(["dist/main.cjs"])).toBe(FOUND);

  project.edit("src/lib/loops.ts", "i += step", "i += 2 * step");
  expect(project.stdoutOf(["build.js"])).toBe("");
  expect(project.stdoutOf(["dist/main.cjs"])).toBe("9 -1");
});
