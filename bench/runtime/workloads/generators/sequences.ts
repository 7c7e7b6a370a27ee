/** @inline */
export function* range(from: number, to: number): Generator<number> {
  for (let i = from; i < to; i++) yield i;
}

/** @inline */
export function* mapped<T, U>(xs: Iterable<T>, transform: (x: T) => U): Generator<U> {
  for (const x of xs) yield transform(x);
}

/** @inline */
export function* filtered<T>(xs: Iterable<T>, test: (x: T) => boolean): Generator<T> {
  for (const x of xs) if (test(x)) yield x;
}

/** @inline */
export function* taken<T>(xs: Iterable<T>, count: number): Generator<T> {
  if (count <= 0) return;
  for (const x of xs) {
    yield x;
    if (--count === 0) return;
  }
}
