import { fork } from "node:child_process";
import { once } from "node:events";
import { Command, InvalidArgumentError } from "commander";
import { featureShares } from "./generate/program.mjs";
import { describeFault, describeFiles, Totals } from "./report.mjs";

/** Programs for one process. Its first thousand are slow, while V8 optimises the compiler. */
const batchSize = 5000;

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

const names = (text) => text.split(",");
const options = new Command("npm run fuzz --")
  .description("Runs generated programs plain and compiled, and compares all their effects. Build first.")
  .option("--seed <n>", "the seed of the first program; each program has the next", wholeNumber, 1)
  .option("--count <n>", "how many programs", wholeNumber, 100_000)
  .option("--workers <n>", "how many processes", wholeNumber, 1)
  .option("--with <names>", "features that every program has, and rules to favour", names, [])
  .option("--without <names>", "features and rules to leave out", names, [])
  .option("--keep-going [faults]", "go on after a fault, up to that many", wholeNumber)
  .option("--no-shrink", "show a failing program as it was generated")
  .option("--invariants", "also check the tree between passes, and compile the output again")
  .option("--dist <folder>", "the build to test")
  .option("--print", "print the program of the seed and stop")
  .option("--json", "print the totals as JSON, and faults on standard error")
  .addHelpText(
    "after",
    `\nFeatures: ${Object.keys(featureShares).join(", ")}.\nRules are the keys of the tables in test/fuzz/generate.`,
  )
  .parse()
  .opts();

const selection = { favoured: options.with, without: options.without };
const totals = new Totals();
const workers = new Set();
const end = options.seed + options.count;
let next = options.seed;
let faultsLeft = options.keepGoing === true ? Infinity : (options.keepGoing ?? 1);
let printing = Promise.resolve();

function record(outcome) {
  if (faultsLeft <= 0) return;
  const isNew = outcome.fault === "different trace" || !(outcome.fault in totals.faults);
  totals.add(outcome);
  if (totals.programs % 5000 === 0) console.error(totals.headline());
  if (!outcome.fault || !isNew) return;
  printing = printing.then(() => describeFault(outcome)).then(options.json ? console.error : console.log);
  if (--faultsLeft === 0) for (const worker of workers) worker.kill();
}

async function work() {
  while (next < end && faultsLeft > 0) {
    const count = Math.min(batchSize, Math.ceil(options.count / options.workers), end - next);
    const { dist, invariants, shrink } = options;
    const job = { first: next, count, dist, selection, invariants, shrink, known: Object.keys(totals.faults) };
    next += count;
    const execArgv = ["--experimental-vm-modules", "--no-warnings", "--max-semi-space-size=64"];
    const worker = fork(new URL("worker.mjs", import.meta.url), [JSON.stringify(job)], { execArgv });
    let seed = job.first;
    workers.add(worker.on("message", (outcome) => (seed++, record(outcome))));
    const [status] = await once(worker, "close");
    workers.delete(worker);
    if (status !== 0) record({ seed, fault: "the worker died", detail: `Exit status ${status}`, files: {} });
  }
}

if (options.print) {
  const { programOf } = await import("./search.mjs");
  console.log(await describeFiles(programOf(options.seed, selection)));
} else {
  await Promise.all(Array.from({ length: options.workers }, work));
  await printing;
  console.log(options.json ? JSON.stringify(totals) : String(totals));
  process.exitCode = Object.keys(totals.faults).length > 0 ? 1 : 0;
}
