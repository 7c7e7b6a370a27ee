/** @inline */
export function clamp(x: number, low: number, high: number): number {
  return x < low ? low : x > high ? high : x;
}

/** @inline */
export function lerp(from: number, to: number, t: number): number {
  return from + (to - from) * t;
}

/** @inline */
export function square(x: number): number {
  return x * x;
}
