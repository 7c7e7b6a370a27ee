export function run(samples: Float64Array): number {
  let level = 0;
  let energy = 0;
  for (let i = 0; i < samples.length; i++) {
    const x = samples[i];
    const t = x < 0 ? 0 : x > 1 ? 1 : x;
    level += (t * t * (3 - 2 * t) - level) * 0.25;
    const error = level - t;
    energy += error * error;
  }
  return energy;
}
