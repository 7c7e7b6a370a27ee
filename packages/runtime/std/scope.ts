/** `Symbol.dispose`, where the project's `lib` knows it. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol } ? Key : never;

/** What {@link use} can close: an object with a `[Symbol.dispose]` method or a `close` method. */
export type Closeable =
  { close(): unknown } | ([DisposeKey] extends [never] ? never : Record<DisposeKey, () => unknown>);

/**
 * Runs `block` and gives its result, so that statements can stand where an expression is needed.
 *
 * @example
 * const port = run(() => { try { return readPort(); } catch { return 80; } });
 * @inline
 */
export function run<R>(block: () => R): R {
  return block();
}

/**
 * Calls `block` with `value`, then gives `value`.
 *
 * @example
 * return also(new Map(), (cache) => caches.push(cache));
 * @inline
 */
export function also<T>(value: T, block: (value: T) => void): T {
  block(value);
  return value;
}

/** Gives `value`, narrowed, if it passes the type guard `test`, or else `undefined`. */
export function takeIf<T, S extends T>(value: T, test: (value: T) => value is S): S | undefined;
/** Gives `value` if it passes `test`, or else `undefined`. */
export function takeIf<T>(value: T, test: (value: T) => unknown): T | undefined;
/** @inline */
export function takeIf<T>(value: T, test: (value: T) => unknown): T | undefined {
  return test(value) ? value : undefined;
}

/**
 * Calls `action` with each whole number from 0 up to, but not including, `times`.
 *
 * @inline
 */
export function repeat(times: number, action: (index: number) => void): void {
  for (let i = 0; i < times; i++) action(i);
}

/**
 * Gives the result of `block`, and closes `resource` however the block ends: by its `[Symbol.dispose]` method if it has
 * one, or else by `close`. It does not wait for a promise; to await inside the block, use `outer.await`.
 *
 * @example
 * const header = use(open(path), (file) => file.readLine());
 * @inline
 * @noinline resource
 */
export function use<T extends Closeable, R>(resource: T, block: (resource: T) => R): R {
  try {
    return block(resource);
  } finally {
    if ((resource as Partial<Disposable>)[Symbol.dispose]) (resource as Disposable)[Symbol.dispose]();
    else (resource as { close(): unknown }).close();
  }
}

/**
 * Runs `block` and gives the milliseconds that it took. To await inside the block, use `outer.await`.
 *
 * @inline
 */
export function measureTime(block: () => void): number {
  const start = performance.now();
  block();
  return performance.now() - start;
}
