const isTracing = process.env.TRACE === "1";

/**
 * `block` is called in two places, so each caller gets two copies of its lambda, and all the code that prints.
 *
 * @inline
 */
export function traced<R>(name: string, block: () => R): R {
  if (!isTracing) return block();
  const start = performance.now();
  try {
    return block();
  } finally {
    const elapsed = performance.now() - start;
    console.error(
      `${name.padEnd(20)} ${elapsed < 1 ? `${(elapsed * 1000).toFixed(0)} µs` : `${elapsed.toFixed(1)} ms`}`,
    );
  }
}
