// The process of one variant. It runs only when asked, so that the variants can take turns.
import { pathToFileURL } from "node:url";
import v8 from "node:v8";

const [program, data, clock] = process.argv.slice(2);
const { input } = await import(pathToFileURL(data));
await import(pathToFileURL(program));
const { run } = globalThis;

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
const now = clock === "cpu" ? cpuMilliseconds : () => performance.now();
const first = await run(input);

async function runOnce() {
  const result = await run(input);
  if (result !== first) throw new Error(`${program} gave ${first} and then ${result}`);
}

const tasks = {
  /** Milliseconds a run, over at least `duration` milliseconds. */
  async time(duration) {
    const start = now();
    let runs = 0;
    let elapsed;
    do {
      await runOnce();
      runs++;
      elapsed = now() - start;
    } while (elapsed < duration);
    return elapsed / runs;
  },

  /** Bytes of heap allocated a run: what the heap grew by, plus what was collected meanwhile. */
  async allocation(runs) {
    const profiler = new v8.GCProfiler();
    profiler.start();
    const before = v8.getHeapStatistics().used_heap_size;
    for (let i = 0; i < runs; i++) await runOnce();
    let bytes = v8.getHeapStatistics().used_heap_size - before;
    for (const { beforeGC, afterGC } of profiler.stop().statistics) {
      bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
    }
    return bytes / runs;
  },
};

process.on("message", async ({ task, amount }) => process.send(await tasks[task](amount)));
process.send(String(first));
