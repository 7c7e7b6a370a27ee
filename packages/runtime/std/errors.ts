import { is } from "inline-ts";

/** What {@link runCatching} gives: a value, or what was thrown. Testing `ok` tells which. */
export type Result<T> = { ok: true; value: T } | { ok: false; error: unknown };

/**
 * Runs `block` and gives its value, or what it threw, as a {@link Result}.
 *
 * @example
 * const parsed = runCatching(() => JSON.parse(text));
 * if (!parsed.ok) report(parsed.error);
 * @inline
 */
export function runCatching<T>(block: () => T): Result<T> {
  try {
    return { ok: true, value: block() };
  } catch (error) {
    return { ok: false, error };
  }
}

/**
 * Gives the result of `block`, or of `recover` if the block throws an `E`. Anything else is thrown on. `E` is reified,
 * so this works only in compiled code.
 *
 * @example
 * const settings = catching(() => JSON.parse(text), (error: SyntaxError) => defaults);
 * @inline
 * @reified E
 */
export function catching<E, T = unknown, R = T>(block: () => T, recover: (error: E) => R): T | R {
  try {
    return block();
  } catch (error) {
    if (is<E>(error)) return recover(error);
    throw error;
  }
}
