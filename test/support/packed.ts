// Projects outside the checkout that use the package as it is published.
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const checkout = path.resolve(__dirname, "../..");
const manifest = JSON.parse(fs.readFileSync(path.join(checkout, "package.json"), "utf8"));
const temporary = fs.realpathSync(os.tmpdir());
const store = path.join(temporary, `inline-ts-packed-${os.userInfo().uid}`);
const DAY = 24 * 60 * 60 * 1000;

/** Contents by relative path. */
export type Files = Record<string, string | Buffer>;

export interface Run {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams. */
  output: string;
}

export interface RunOptions {
  /** Relative to the project. */
  cwd?: string;
  env?: Record<string, string | undefined>;
}

function link(target: string, file: string) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.symlinkSync(target, file, "junction");
}

function linkInstalled(names: string[], folder: string) {
  for (const name of new Set(names)) {
    link(fs.realpathSync(path.join(checkout, "node_modules", name)), path.join(folder, "node_modules", name));
  }
}

function packableFiles() {
  const built = fs.readdirSync(path.join(checkout, "dist"), { recursive: true }).map((file) => `dist/${file}`);
  return ["package.json", "README.md", "LICENSE", "docs/setup.md", "editor/package.json", ...built.sort()].filter(
    (file) =>
      !file.endsWith(".tsbuildinfo") && fs.statSync(path.join(checkout, file), { throwIfNoEntry: false })?.isFile(),
  );
}

function packInto(folder: string, files: string[]) {
  const stage = path.join(folder, "stage");
  for (const file of files) fs.cpSync(path.join(checkout, file), path.join(stage, file));
  // npm 10 runs `prepare` in spite of --ignore-scripts.
  fs.writeFileSync(path.join(stage, "package.json"), JSON.stringify({ ...manifest, scripts: {} }, null, 2));
  const [{ filename }] = JSON.parse(
    execFileSync("npm", ["pack", "--ignore-scripts", "--json"], { cwd: stage, encoding: "utf8" }),
  );
  fs.renameSync(path.join(stage, filename), path.join(folder, "inline-ts.tgz"));
  fs.rmSync(stage, { recursive: true });

  const installed = path.join(folder, "node_modules/inline-ts");
  fs.mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", path.join(folder, "inline-ts.tgz"), "-C", installed, "--strip-components=1"]);
  // As under pnpm, the package sees only what it declares.
  linkInstalled(Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }), folder);
}

function removeOldPacks() {
  for (const name of fs.readdirSync(store)) {
    const age = Date.now() - (fs.statSync(path.join(store, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > DAY) fs.rmSync(path.join(store, name), { recursive: true, force: true });
  }
}

function findOrPack() {
  const files = packableFiles();
  const hash = createHash("sha256").update(checkout);
  for (const file of files) hash.update(`\0${file}\0`).update(fs.readFileSync(path.join(checkout, file)));
  const folder = path.join(store, hash.digest("hex").slice(0, 16));

  fs.mkdirSync(store, { recursive: true });
  removeOldPacks();
  if (!fs.existsSync(folder)) {
    const draft = fs.mkdtempSync(path.join(store, "draft-"));
    try {
      packInto(draft, files);
      fs.renameSync(draft, folder);
    } catch (error) {
      fs.rmSync(draft, { recursive: true, force: true });
      // Another worker may have packed the same contents meanwhile.
      if (!fs.existsSync(folder)) throw error;
    }
  }
  fs.utimesSync(folder, new Date(), new Date());
  return { tarball: path.join(folder, "inline-ts.tgz"), folder: path.join(folder, "node_modules/inline-ts") };
}

let packed: { tarball: string; folder: string } | undefined;

/** The tarball of the built package and the folder that it is unpacked in. Equal contents are packed once. */
export function packedPackage() {
  return (packed ??= findOrPack());
}

/** The script behind a command of a development dependency, or of inline-ts. `tspc` is `binOf("ts-patch", "tspc")`. */
export function binOf(name: string, command = name) {
  const folder = name === manifest.name ? packedPackage().folder : path.join(checkout, "node_modules", name);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  return fs.realpathSync(path.join(folder, typeof bin === "string" ? bin : bin[command]));
}

/** The environment of a user's shell: without what Jest sets, and without colours. */
export function userEnvironment(extra: RunOptions["env"] = {}) {
  const { NODE_ENV, JEST_WORKER_ID, FORCE_COLOR, INLINE_TS_REPORT, ...rest } = process.env;
  return { ...rest, NO_COLOR: "1", ...extra };
}

export class Project {
  readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  path(...parts: string[]) {
    return path.join(this.root, ...parts);
  }

  write(files: Files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
  }

  read(file: string) {
    return fs.readFileSync(this.path(file), "utf8");
  }

  exists(file: string) {
    return fs.existsSync(this.path(file));
  }

  /** Replaces a piece of a file's text, which must be there. */
  edit(file: string, before: string, after: string) {
    const text = this.read(file);
    if (!text.includes(before)) throw new Error(`${file} does not contain ${before}`);
    this.write({ [file]: text.replace(before, () => after) });
  }

  /** Makes `file` a link to the project's folder `target`, as a workspace does. */
  link(target: string, file: string) {
    link(this.path(target), this.path(file));
  }

  /** Runs Node in the project, as in `project.node([binOf("jest"), "-i"])`. */
  node(args: string[], { cwd = ".", env }: RunOptions = {}): Run {
    const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
      cwd: this.path(cwd),
      env: userEnvironment(env),
      encoding: "utf8",
      timeout: 300_000,
      maxBuffer: 1 << 28,
    });
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** As `node`, for a run that must succeed. Gives its standard output without the last line break. */
  stdoutOf(args: string[], options?: RunOptions) {
    const run = this.node(args, options);
    if (run.status !== 0) throw new Error(`node ${args.join(" ")} exited with ${run.status}:\n${run.output}`);
    return run.stdout.trimEnd();
  }
}

const roots: string[] = [];

/**
 * A project with inline-ts and the checkout's development tools in its `node_modules`. Its path has a space in it, and
 * its package.json says `"type": "module"` unless `files` has one. It is removed after the test file, unless
 * `KEEP_PROJECTS` is set.
 */
export function createProject(files: Files = {}) {
  const project = new Project(fs.mkdtempSync(path.join(temporary, "inline-ts project-")));
  roots.push(project.root);
  link(packedPackage().folder, project.path("node_modules/inline-ts"));
  linkInstalled(["typescript", ...Object.keys(manifest.devDependencies)], project.root);
  project.write({ "package.json": '{ "private": true, "type": "module" }\n', ...files });
  return project;
}

afterAll(() => {
  if (!process.env.KEEP_PROJECTS) for (const root of roots) fs.rmSync(root, { recursive: true, force: true });
});
