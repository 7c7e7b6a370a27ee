import { fork, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { binOf, userEnvironment, type Project } from "../../support/packed";

export const TSPC = binOf("ts-patch", "tspc");
export const PLUGIN = { transform: "inline-ts/tsc", transformProgram: true };

/** The text of a tsconfig that builds `src` into `out` with the plugin. */
export function tsconfig(compilerOptions = {}, rest = {}) {
  const defaults = {
    strict: true,
    target: "es2022",
    lib: ["es5", "es2015.iterable"],
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "out",
    plugins: [PLUGIN],
  };
  return JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions }, include: ["src"], ...rest }, null, 2);
}

let compiler: ChildProcess | undefined;
const watchers: ChildProcess[] = [];

afterAll(() => {
  for (const child of [compiler, ...watchers]) child?.kill();
});

/** Runs the patched compiler in a process that the tests of one file share. */
export async function tspc(project: Project, ...args: string[]): Promise<{ status: number; output: string }> {
  compiler ??= fork(require.resolve("./compiler-process.js"), { env: userEnvironment(), execArgv: [] });
  compiler.send({ cwd: project.root, args });
  const [result] = await once(compiler, "message");
  return result;
}

/** As `tspc`, for a build that must pass in silence. */
export async function build(project: Project, ...args: string[]) {
  expect(await tspc(project, ...args)).toEqual({ status: 0, output: "" });
}

/** Starts the real `tspc --watch`. `next` gives the output up to the end of the next build. */
export function watch(project: Project, ...args: string[]) {
  const child = spawn(process.execPath, [TSPC, ...args, "--watch", "--preserveWatchOutput"], {
    cwd: project.root,
    env: userEnvironment(),
  });
  watchers.push(child);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  return {
    async next() {
      while (!output.includes("Watching for file changes.")) {
        if (child.exitCode !== null) throw new Error(`tspc exited:\n${output}`);
        await new Promise((resolve) => setTimeout(resolve, 20));
      }
      // The watchers are set up just after the message.
      await new Promise((resolve) => setTimeout(resolve, 200));
      const text = output;
      output = "";
      return text;
    },
    stop: () => child.kill(),
  };
}
