// The control: small functions without lambdas, which a JIT inlines by itself.
import { clamp, lerp, square } from "./functions";

export function run(samples: Float64Array): number {
  let level = 0;
  let energy = 0;
  for (let i = 0; i < samples.length; i++) {
    const t = clamp(samples[i], 0, 1);
    level = lerp(level, square(t) * (3 - 2 * t), 0.25);
    energy += square(level - t);
  }
  return energy;
}
