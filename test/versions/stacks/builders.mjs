// Tools that build a whole project: TypeScript 7, NestJS, tsdown, ts-node, and bundlers under Yarn's Plug'n'Play.
import assert from "node:assert/strict";
import path from "node:path";
import { snippets } from "../../bundlers/support/snippets.cjs";
import app from "./app.cjs";

const MAIN = 'import { state } from "./state.js";\nconsole.log(state());\n';
const files = { ...app.files(".js"), "src/main.ts": MAIN };
const tsconfig = (options, rest) => {
  const base = { strict: true, module: "nodenext", target: "es2022", types: [], rootDir: "src", outDir: "dist" };
  return { "tsconfig.json": JSON.stringify({ compilerOptions: { ...base, ...options }, include: ["src"], ...rest }) };
};

const NEST_MAIN = `import "reflect-metadata";
import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
${app.caller(".js")}
@Injectable()
class States {
  read(): string { return state(); }
}
@Injectable()
class Printer {
  constructor(private readonly states: States) {}
  print(): void { each([1], () => console.log(this.states.read())); }
}
@Module({ providers: [States, Printer] })
class AppModule {}
const context = await NestFactory.createApplicationContext(AppModule, { logger: false });
context.get(Printer).print();
`;

const BUNDLERS_UNDER_YARN = {
  esbuild: `require("esbuild").build({
    entryPoints: ["src/main.ts"], bundle: true, outfile: "dist/main.js", plugins: [require("inline-ts/esbuild")()],
  });`,
  vite: `import("vite").then(({ build }) =>
    build({ build: { ssr: "src/main.ts", rollupOptions: { output: { entryFileNames: "main.js" } } }, plugins: [require("inline-ts/vite")()] }));`,
  webpack: `require("webpack")({
    mode: "none", entry: "./src/main.ts", plugins: [require("inline-ts/webpack")()],
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: { rules: [{ test: /\\.ts$/, loader: "esbuild-loader" }] },
  }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only")); });`,
};

export const builds = {
  async "inline-ts build under TypeScript 7"(stack) {
    stack.write({ ...files, ...tsconfig({ target: "es2026", incremental: true }) });
    await stack.rebuilds(() => stack.run([stack.binOf("inline-ts"), "build"]) + stack.run(["dist/main.js"]));
    stack.run([path.join(import.meta.dirname, "typescript-7-command.mjs")]);
  },

  async NestJS(stack) {
    const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true, skipLibCheck: true };
    stack.write({
      ...files,
      ...tsconfig({ ...decorators, types: ["node"], incremental: true }),
      "tsconfig.build.json": '{ "extends": "./tsconfig.json" }',
      "src/main.ts": NEST_MAIN,
    });
    const build = [stack.binOf("inline-ts"), "build", "-p", "tsconfig.build.json"];
    await stack.rebuilds(() => stack.run(build) + stack.run(["dist/main.js"]));
  },

  async "tsdown with isolatedDeclarations"(stack) {
    stack.write({
      ...files,
      ...snippets("tsdown.config.js"),
      ...tsconfig({ declaration: true, isolatedDeclarations: true }),
      "src/lib.ts": `let calls = 0;\n${files["src/lib.ts"].replace("  for (", "  calls++;\n  for (")}`,
      "src/main.ts": `${MAIN}export * from "./lib.js";\n`,
    });
    await stack.rebuilds(() => stack.run([stack.binOf("tsdown")]) + stack.run(["dist/main.mjs"]));
    assert.match(stack.read("dist/main.d.mts"), /declare function each/);
    assert.doesNotMatch(stack.read("dist/main.d.mts"), /__inline/);
  },

  async "ts-node"(stack) {
    const plugins = [{ transform: "inline-ts/tsc", transformProgram: true }];
    stack.write({
      "package.json": "{}",
      ...files,
      ...tsconfig({ plugins }, { "ts-node": { experimentalResolver: true } }),
    });
    await stack.rebuilds(() => stack.run([stack.binOf("ts-node"), "-T", "-C", "ts-patch/compiler", "src/main.ts"]));
  },

  async "bundlers under Yarn PnP"(stack) {
    const yarn = (...args) => stack.run([stack.binOf("@yarnpkg/cli-dist", "yarn"), ...args]);
    const registry = stack.run(["config", "get", "registry"], "npm").trim();
    const settings = {
      nodeLinker: "pnp",
      enableTelemetry: false,
      enableScripts: false,
      npmRegistryServer: registry.replace(/\/$/, ""),
      unsafeHttpWhitelist: [new URL(registry).hostname],
    };
    stack.write({ "package.json": "{}", "yarn.lock": "", ".yarnrc.yml": JSON.stringify(settings) });
    stack.run(["-czf", "inline-ts.tgz", "--exclude=node_modules", "-C", "../node_modules", "inline-ts"], "tar");
    yarn("add", "inline-ts@file:./inline-ts.tgz", "esbuild@0.28", "vite@7", "webpack@5", "esbuild-loader@4");
    for (const script of Object.values(BUNDLERS_UNDER_YARN)) {
      const std =
        'import { repeat } from "inline-ts/std";\nimport { outer } from "inline-ts";\nrepeat(1, () => outer.return());';
      stack.write({
        ...files,
        "src/main.ts": `${MAIN}${std.replace("repeat(1", "export const f = () => repeat(1")}`,
        "build.cjs": script,
      });
      await stack.rebuilds(
        () => yarn("node", "build.cjs") + stack.run(["--experimental-detect-module", "dist/main.js"]),
      );
    }
  },
};

export const installations = {
  "typescript-7-command": { packages: ["typescript@7"], builds: ["inline-ts build under TypeScript 7"] },
  nestjs: {
    packages: [
      "@nestjs/core@11",
      "@nestjs/common@11",
      "reflect-metadata@0.2",
      "rxjs@7",
      "@types/node@20",
      "typescript@6.0",
    ],
    builds: ["NestJS"],
  },
  tsdown: { packages: ["tsdown@0", "typescript@6.0"], builds: ["tsdown with isolatedDeclarations"], nodes: [24] },
  "ts-node": { packages: ["typescript@6.0", "ts-patch@3", "ts-node@10"], builds: ["ts-node"] },
  "yarn-pnp": { packages: ["@yarnpkg/cli-dist@4"], builds: ["bundlers under Yarn PnP"] },
};
