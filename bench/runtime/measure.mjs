// Times the variants of one workload against each other.
import { fork } from "node:child_process";
import path from "node:path";
import { median } from "../median.mjs";

const TURN_MILLISECONDS = 20;
const ALLOCATION_RUNS = 20;

/** How many turns a process takes before timing starts, and how many are timed. */
const engines = {
  jit: { flags: [], warmUp: 20, timed: 30 },
  // The second flag only keeps V8 from warning that the first implies it.
  jitless: { flags: ["--jitless", "--no-expose-wasm"], warmUp: 2, timed: 16 },
};

function answerOf({ name, child }) {
  return new Promise((resolve, reject) => {
    const fail = () => reject(new Error(`the process of "${name}" ended before it answered`));
    child.once("exit", fail).once("message", (answer) => {
      child.off("exit", fail);
      resolve(answer);
    });
  });
}

function ask(worker, task, amount) {
  worker.child.send({ task, amount });
  return answerOf(worker);
}

/** Starts a process for each variant. They take short turns, so that a drift of the machine's speed hits all alike. */
async function round(programs, input, engine, clock) {
  const workers = programs.map(({ name, file }) => {
    const child = fork(path.join(import.meta.dirname, "worker.mjs"), [file, input, clock], { execArgv: engine.flags });
    return { name, child, times: [] };
  });
  try {
    const results = await Promise.all(workers.map(answerOf));
    if (new Set(results).size > 1) {
      throw new Error(`the results differ: ${workers.map(({ name }, i) => `${name} ${results[i]}`).join(", ")}`);
    }
    for (let turn = 0; turn < engine.warmUp + engine.timed; turn++) {
      for (let i = 0; i < workers.length; i++) {
        const worker = workers[(turn + i) % workers.length];
        const time = await ask(worker, "time", TURN_MILLISECONDS);
        if (turn >= engine.warmUp) worker.times.push(time);
      }
    }
    const samples = [];
    for (const worker of workers) {
      const bytes = engine === engines.jit ? await ask(worker, "allocation", ALLOCATION_RUNS) : 0;
      // A busy neighbour can halve a core's speed for many turns on end, and nothing makes a turn too fast.
      samples.push({ time: Math.min(...worker.times), bytes });
    }
    return samples;
  } finally {
    for (const { child } of workers) child.kill();
  }
}

/** For each variant by name: `time` in milliseconds and `bytes` allocated a run, as medians of `rounds` processes. */
export async function measure(programs, input, { engine, rounds, clock }) {
  const samples = [];
  for (let i = 0; i < rounds; i++) samples.push(await round(programs, input, engines[engine], clock));
  const medianOf = (index, figure) => median(samples.map((sample) => sample[index][figure]));
  return Object.fromEntries(
    programs.map(({ name }, i) => [name, { time: medianOf(i, "time"), bytes: medianOf(i, "bytes") }]),
  );
}
