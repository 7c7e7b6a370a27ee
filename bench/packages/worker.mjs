// Times one bundle, and prints its result and the CPU time of one run in microseconds.
import { pathToFileURL } from "node:url";

const { run } = await import(pathToFileURL(process.argv[2]));
const result = run();

function timeFor(milliseconds) {
  const before = process.cpuUsage();
  let runs = 0;
  for (const end = performance.now() + milliseconds; performance.now() < end; runs++)
    if (run() !== result) throw new Error("The result changed between runs.");
  const { user, system } = process.cpuUsage(before);
  return (user + system) / runs;
}

timeFor(300);
console.log(JSON.stringify({ result, time: timeFor(500) }));
