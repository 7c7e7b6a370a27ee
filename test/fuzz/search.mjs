import fc from "fast-check";
import { generateProgram } from "./generate/program.mjs";
import { judge } from "./judge.mjs";
import { cutsOf } from "./shrink.mjs";

class Programs extends fc.Arbitrary {
  constructor(selection) {
    super();
    this.selection = selection;
  }

  generate(random) {
    return new fc.Value(generateProgram(random, this.selection), 0);
  }

  canShrinkWithoutContext() {
    return false;
  }

  /** The context is the place of the last cut that worked. Going on from there saves trying the failed ones again. */
  shrink(files, resumeAt) {
    const cuts = cutsOf(files);
    const order = cuts.map((_, n) => (n + resumeAt) % cuts.length);
    return new fc.Stream(order.values()).map((index) => new fc.Value(cuts[index](), index));
  }
}

export function programOf(seed, selection) {
  return fc.sample(new Programs(selection), { seed, numRuns: 1 })[0];
}

/** Judges the program of one seed. If it shows a fault that `shouldShrink`, gives the smallest with the same fault. */
export async function trySeed(engine, seed, { selection, invariants, shouldShrink }) {
  let outcome;
  const property = fc.asyncProperty(new Programs(selection), async (files) => {
    if (outcome && !shouldShrink(outcome.fault)) return true;
    const verdict = await judge(engine, files, { invariants, timeout: outcome ? 150 : 1000 }).catch((error) => ({
      fault: "the fuzzer throws",
      detail: error.stack,
    }));
    if (outcome && verdict.fault !== outcome.fault) return true;
    outcome = { seed, files, ...verdict };
    return !verdict.fault;
  });
  const { errorInstance } = await fc.check(property, { seed, numRuns: 1 });
  if (!outcome) throw errorInstance;
  return outcome;
}
