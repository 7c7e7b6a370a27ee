// One process that runs the builds of a whole test file, so that the bundlers and TypeScript load once.
import { fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createProject, Project, userEnvironment, type Files } from "../../support/packed";
import { snippets } from "./snippets.cjs";

export const BUNDLERS = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack"];

/** What bundlers.mjs knows how to tell every bundler. */
export interface Settings {
  alias?: Record<string, string>;
  conditions?: string[];
  external?: string[];
  production?: boolean;
  cache?: boolean;
}

export interface Outcome {
  error?: string;
  warnings: string[];
  /** The modules that webpack did not take from its cache. */
  built?: string[];
}

/** The bundler's snippet of docs/setup.md, with options if there are any. */
export function configOf(bundler: string, options?: object): Files {
  const name = bundler === "esbuild" ? "build.js" : `${bundler}.config.js`;
  return { [name]: snippets(name)[name].replace("inline()", `inline(${options ? JSON.stringify(options) : ""})`) };
}

export function startDriver() {
  const home = createProject({ "bundlers.mjs": fs.readFileSync(path.join(__dirname, "bundlers.mjs")) });
  const child = fork(home.path("bundlers.mjs"), { cwd: home.root, env: userEnvironment(), execArgv: [] });
  const rebuilds = { count: 0, errors: [] as string[] };
  let pending: PromiseWithResolvers<Outcome> | undefined;
  let apps = 0;
  child.on("message", (message: { reply?: Outcome; ended?: string[] }) => {
    if (message.ended) Object.assign(rebuilds, { count: rebuilds.count + 1, errors: message.ended });
    else pending?.resolve(message.reply!);
  });
  child.on("exit", (code) => pending?.reject(new Error(`The bundlers' process ended with ${code}`)));

  const ask = (command: string, app: Project, ...args: unknown[]) =>
    new Promise<Outcome>((resolve, reject) => {
      pending = { resolve, reject } as typeof pending;
      child.send({ command, folder: app.root, args });
    });

  return {
    rebuilds,
    /** A package of its own, inside the project that has the tools. */
    createApp(files: Files) {
      const app = new Project(home.path(`app ${++apps}`));
      app.write({ "package.json": '{ "type": "module" }', ...files });
      return app;
    },
    build: (bundler: string, app: Project, settings: Settings = {}) => ask("build", app, bundler, settings),
    watch: (bundler: string, app: Project) => ask("watch", app, bundler, {}),
    stopWatching: (app: Project) => ask("stop", app),
    async close() {
      if (!child.connected) return;
      child.disconnect();
      await once(child, "exit");
    },
  };
}
