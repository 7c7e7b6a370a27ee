// A library that is packed, and projects that install it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { binOf, createProject, userEnvironment, type Project } from "../support/packed";

export const fixture = (name: string) => path.join(__dirname, "fixtures", name);

function npm(folder: string, ...args: string[]) {
  const flags = ["--offline", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier", "--silent"];
  return execFileSync("npm", [...args, ...flags], { cwd: folder, env: userEnvironment(), encoding: "utf8" }).trim();
}

/** Builds `fixtures/kit` with the command as ES modules and with tspc as CommonJS, and gives its tarball. */
export function packKit() {
  const kit = createProject();
  fs.cpSync(fixture("kit"), kit.root, { recursive: true });
  kit.stdoutOf([binOf("inline-ts"), "build", "--library"]);
  kit.stdoutOf([binOf("ts-patch", "tspc"), "-p", "tsconfig.cjs.json"]);
  kit.write({ "dist/cjs/package.json": '{ "type": "commonjs" }' });
  return kit.path(npm(kit.root, "pack"));
}

/** `fixtures/app` with the tarball installed. It is a subfolder, since npm would remove the links to the tools. */
export function installInApp(tarball: string) {
  const project = createProject();
  fs.cpSync(fixture("app"), project.path("app"), { recursive: true });
  npm(project.path("app"), "install", "--save-dev", tarball);
  return project;
}

/** A copy of an app that a test may build and change. `keep` names the sources that it has. */
export function copyOfApp(installed: Project, keep?: string[]) {
  const app = createProject();
  fs.cpSync(installed.path("app"), app.root, { recursive: true });
  for (const name of fs.readdirSync(app.path("src")))
    if (keep?.includes(name) === false) fs.rmSync(app.path("src", name));
  return app;
}

const commands = {
  tspc: (hasPlugin: boolean) => [hasPlugin ? binOf("ts-patch", "tspc") : binOf("typescript", "tsc")],
  Babel: () => ["build-with-babel.js"],
  Vite: () => [binOf("vite"), "build"],
  "Vite with the library external": () => [binOf("vite"), "build", "--ssr"],
};

/** Builds an app into `out`, which must succeed, and gives what the build printed. */
export function build(app: Project, host: keyof typeof commands, { hasPlugin = true } = {}) {
  const { status, output } = app.node(commands[host](hasPlugin), { env: { NO_PLUGIN: hasPlugin ? "" : "1" } });
  if (status !== 0) throw new Error(`The build with ${host} failed:\n${output}`);
  return output;
}
