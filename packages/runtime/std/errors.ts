import { is } from "inline-ts";
import type { Result } from "./results.js";

/**
 * Throws an `Error` unless `condition` holds. The message is worked out only then.
 *
 * @example
 * check(index < size, () => `No item ${index} among ${size}`);
 * @inline
 */
export function check(condition: unknown, message: () => string = () => "Check failed"): asserts condition {
  if (!condition) throw new Error(message());
}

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
