// A result that is only passed through these helpers is never made.

/** A value or an error. Testing `ok` tells which. */
export type Result<T, E = unknown> = { ok: true; value: T } | { ok: false; error: E };

/**
 * A result that holds a value.
 *
 * @inline
 */
export function ok<T, E = never>(value: T): Result<T, E> {
  return { ok: true, value };
}

/**
 * A result that holds an error.
 *
 * @inline
 */
export function err<E, T = never>(error: E): Result<T, E> {
  return { ok: false, error };
}

/**
 * A result with what `transform` makes of the value. An error is passed on.
 *
 * @inline
 */
export function mapOk<T, E, U>(result: Result<T, E>, transform: (value: T) => U): Result<U, E> {
  return result.ok ? { ok: true, value: transform(result.value) } : result;
}

/**
 * A result with what `transform` makes of the error. A value is passed on.
 *
 * @inline
 */
export function mapErr<T, E, F>(result: Result<T, E>, transform: (error: E) => F): Result<T, F> {
  return result.ok ? result : { ok: false, error: transform(result.error) };
}

/**
 * The result that `next` gives for the value. An error is passed on.
 *
 * @inline
 */
export function andThen<T, E, U, F>(result: Result<T, E>, next: (value: T) => Result<U, F>): Result<U, E | F> {
  return result.ok ? next(result.value) : result;
}

/**
 * The value, or what `recover` makes of the error.
 *
 * @example
 * const port = getOrElse(parsePort(text), (error) => outer.return(err(error)));
 * @inline
 */
export function getOrElse<T, E, R>(result: Result<T, E>, recover: (error: E) => R): T | R {
  return result.ok ? result.value : recover(result.error);
}

/**
 * Gives the value, or throws the error.
 *
 * @inline
 */
export function getOrThrow<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw result.error;
}

/**
 * What the handler `ok` makes of the value, or the handler `err` of the error.
 *
 * @example
 * const text = matchResult(parsed, { ok: (value) => `${value}`, err: () => "invalid" });
 * @inline
 */
export function matchResult<T, E, A, B>(
  result: Result<T, E>,
  { ok, err }: { ok: (value: T) => A; err: (error: E) => B },
): A | B {
  return result.ok ? ok(result.value) : err(result.error);
}
