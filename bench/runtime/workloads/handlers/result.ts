export type Result = { ok: true; value: number } | { ok: false; error: number };

/** @inline */
export function match<R>(result: Result, on: { ok: (value: number) => R; err: (error: number) => R }): R {
  return result.ok ? on.ok(result.value) : on.err(result.error);
}
