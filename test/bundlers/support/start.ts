import { spawn } from "node:child_process";
import { once } from "node:events";
import { userEnvironment, type Project } from "../../support/packed";

const stops: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const stop of stops.splice(0)) await stop();
});

/** Starts a command that runs until the test ends. Gives what it has printed so far. */
export function start(project: Project, args: string[]) {
  const child = spawn(process.execPath, args, { cwd: project.root, env: userEnvironment() });
  const exit = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  stops.push(() => (child.kill(), exit));
  return () => output;
}
