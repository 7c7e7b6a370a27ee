// Each installation is a project with these packages from npm. Its builds are in builds.mjs.
import { laterCompilers } from "./later-compilers/builds.mjs";
import * as stacks from "./stacks/index.mjs";
import * as transpileOnly from "./transpile-only.mjs";

const BABEL_7 = ["@babel/core@7", "@babel/preset-env@7", "@babel/preset-typescript@7"];
const ROLLUP_PLUGINS = ["rollup-plugin-esbuild@6", "@rollup/plugin-node-resolve@16", "@rollup/plugin-commonjs@29"];

const current = {
  packages: [
    ...BABEL_7,
    ...ROLLUP_PLUGINS,
    ...["typescript@6.0", "ts-patch@3", "vite@8", "vitest@4", "rollup@4", "rolldown@1", "esbuild@0.28"],
    ...["webpack@5", "babel-loader@10", "@rspack/core@2", "jest@30", "babel-jest@30"],
  ],
  builds: ["babel", "tspc", "command", "vite", "vitest", "rollup", "rolldown", "esbuild", "webpack", "rspack", "jest"],
};

export const installations = {
  current: { ...current, nodes: [20, 22, 24] },
  pnpm: { ...current, manager: "pnpm" },
  "pnpm-workspace": { packages: [...BABEL_7, "typescript@6.0", "pnpm@10"], builds: ["pnpm workspace"] },
  "babel-8": { packages: ["@babel/core@8", "@babel/preset-typescript@8"], builds: ["babel"], nodes: [24] },
  "babel-7.17": { packages: ["@babel/core@7.17.0", "@babel/preset-typescript@7.16"], builds: ["babel"] },
  "typescript-5.9": { packages: ["typescript@5.9", "ts-patch@3"], builds: ["tspc", "command"] },
  "ts-patch-4": { packages: ["typescript@6.0", "ts-patch@4"], builds: ["tspc"], nodes: [20, 24] },
  "typescript-7": { packages: ["typescript@7", "vite@8", "esbuild@0.28"], builds: ["command", "vite", "esbuild"] },
  earlier: {
    packages: [...BABEL_7, "vite@7", "vitest@3", "@rspack/core@1", "jest@29", "esbuild@0.25"],
    builds: ["vite", "vitest", "rspack", "jest", "esbuild"],
  },
  "vite-6": { packages: ["vite@6", "vitest@3"], builds: ["vite", "vitest"] },
  neighbours: {
    packages: [
      ...BABEL_7,
      ...["typescript@6.0", "webpack@5", "ts-loader@9", "babel-loader@10", "thread-loader@4"],
      ...["rollup@4", "@rollup/plugin-typescript@12", "tslib@2"],
    ],
    builds: ["ts-loader", "thread-loader", "@rollup/plugin-typescript"],
  },
  "later-compilers": laterCompilers,
  ...transpileOnly.installations,
  ...stacks.installations,
};
