// Compares warm builds with cold ones over sequences of random edits: `npm run test:edits -- --help`.
import { Command } from "commander";
import { once } from "node:events";
import os from "node:os";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";

/** Counts the hits, and on request makes the cache blind to one kind of dependency. */
async function instrument(drop, counts) {
  const { ResultCache } = await import("../../dist/core/src/driver/cache/results.js");
  const { BuildRecord } = await import("../../dist/core/src/driver/cache/build-record.js");
  const { Trace } = await import("../../dist/core/src/driver/cache/trace.js");
  const { TypeInputs } = await import("../../dist/core/src/types/inputs/index.js");
  const { find, fill } = ResultCache.prototype;
  ResultCache.prototype.find = function (...args) {
    try {
      const found = find.apply(this, args);
      if (found) counts.hits++;
      return found;
    } catch (error) {
      // Past an answer that was ignored, an entry may name a source that is no longer there.
      if (!drop) throw error;
    }
  };
  ResultCache.prototype.fill = function (...args) {
    counts.compiled++;
    return fill.apply(this, args);
  };
  const { find: recall } = BuildRecord.prototype;
  BuildRecord.prototype.find = function (...args) {
    const found = recall.apply(this, args);
    if (found) counts.hits++;
    return found;
  };
  if (drop === "types") TypeInputs.prototype.stillHold = () => true;
  else if (drop) {
    const { replay } = Trace.prototype;
    // The question is still asked, since later ones may name the sources in its answer.
    Trace.prototype.replay = function (questions) {
      return questions.every((question) => replay.call(this, [question]) || drop === "graph" || question[0] === drop);
    };
  }
}

async function work({ seed, sequences, jobs, job, drop, host }) {
  const { runSequence } = await import("./sequence.mjs");
  // No result may rest on the time that passes between an edit and a build.
  performance.now = () => 0;
  const outcome = { sequences: 0, hits: 0, compiled: 0, failure: undefined };
  await instrument(drop, outcome);
  for (let index = job; index < sequences && !outcome.failure; index += jobs) {
    outcome.failure = await runSequence(seed + index, host);
    outcome.sequences++;
  }
  return outcome;
}

if (isMainThread) {
  const options = new Command("npm run test:edits --")
    .option("--sequences <count>", "how many sequences of edits to try", Number, 2000)
    .option("--seed <number>", "the seed of the first", Number, 1)
    .option("--host <names...>", "try only these of hosts.mjs")
    .option("--jobs <count>", "how many to run at once", Number, os.availableParallelism())
    .option(
      "--drop <dependency>",
      "ignore `types`, `graph` or one member of ModuleView, to see that the test then fails",
    )
    .parse()
    .opts();
  // Syntax trees die young, and would else be copied to the old generation first.
  const resourceLimits = { maxYoungGenerationSizeMb: 192 };
  const workers = Array.from(
    { length: options.jobs },
    (_, job) => new Worker(import.meta.filename, { workerData: { ...options, job }, resourceLimits }),
  );
  const outcomes = (await Promise.all(workers.map((worker) => once(worker, "message")))).flat();
  const sum = (field) => outcomes.reduce((total, outcome) => total + outcome[field], 0);
  const failures = outcomes.flatMap(({ failure }) => failure ?? []);
  for (const failure of failures) console.log(`${failure}\n`);
  console.log(
    `${sum("sequences")} sequences, ${sum("hits")} hits, ${sum("compiled")} compiled, ${failures.length} failed`,
  );
  process.exitCode = failures.length > 0 ? 1 : 0;
} else parentPort.postMessage(await work(workerData));
