// Runs processes by turns, so that a drift in the machine's speed hits all alike. Only one of them runs at any time.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

const TURN_MILLISECONDS = 20;
const canPause = process.platform !== "win32";

function start({ args, cwd, env }) {
  const child = spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "pipe", "pipe"] });
  return { child, exit: once(child, "exit"), output: Promise.all(child.stdio.slice(1).map(text)), wall: 0 };
}

const isRunning = ({ child }) => child.exitCode === null && child.signalCode === null;

async function takeTurn(run, isAlone) {
  const began = performance.now();
  if (canPause) run.child.kill("SIGCONT");
  await (isAlone ? run.exit : Promise.race([run.exit, sleep(TURN_MILLISECONDS)]));
  if (isRunning(run)) run.child.kill("SIGSTOP");
  run.wall += performance.now() - began;
}

/**
 * For each command: its exit status, what it wrote to descriptors 1 to 3, and the milliseconds of its turns.
 *
 * Sharing the caches slows a process, so one that finished alone would look quicker than it is. A command that ends
 * early is therefore run again, uncounted, and killed at the end. It may leave its files half written.
 */
export async function runByTurns(commands) {
  const isAlone = commands.length === 1 || !canPause;
  const counted = [];
  const current = [];
  for (
    let index = 0;
    counted.length < commands.length || counted.some(isRunning);
    index = (index + 1) % commands.length
  ) {
    if (!current[index] || !isRunning(current[index])) current[index] = start(commands[index]);
    counted[index] ??= current[index];
    await takeTurn(current[index], isAlone);
  }
  for (const { child } of current) child.kill("SIGKILL");
  await Promise.all(current.map(({ exit }) => exit));
  return Promise.all(
    counted.map(async ({ child, output, wall }) => ({ status: child.exitCode, output: await output, wall })),
  );
}
