export function run(speeds: number[]): number {
  let x = 0;
  let y = 0;
  for (let i = 0; i < speeds.length; i += 2) {
    x = x + speeds[i] * 0.01 - 0.5;
    y = y + speeds[i + 1] * 0.01 - 0.25;
  }
  return x * x + y * y;
}
