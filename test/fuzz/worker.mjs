import { loadEngine } from "./compile.mjs";
import { trySeed } from "./search.mjs";

// Judges one range of seeds and exits, since V8 never frees all that modules and contexts take.
const { first, count, dist, selection, invariants, shrink, known } = JSON.parse(process.argv[2]);
const engine = loadEngine(dist);
const seen = new Set(known);
const shouldShrink = (fault) => shrink && (fault === "different trace" || !seen.has(fault));

for (let seed = first; seed < first + count; seed++) {
  const { files, ...outcome } = await trySeed(engine, seed, { selection, invariants, shouldShrink });
  await new Promise((resolve) => process.send(outcome.fault ? { files, ...outcome } : outcome, resolve));
  if (outcome.fault) seen.add(outcome.fault);
}
