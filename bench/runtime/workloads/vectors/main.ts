// Arithmetic on a sealed vector class, with a position that is carried around a loop.
import { Vector } from "./vector";

export function run(speeds: number[]): number {
  const drift = new Vector(0.5, 0.25);
  let position = new Vector(0, 0);
  for (let i = 0; i < speeds.length; i += 2) {
    const velocity = new Vector(speeds[i], speeds[i + 1]);
    position = position.add(velocity.scale(0.01)).sub(drift);
  }
  return position.dot(position);
}
