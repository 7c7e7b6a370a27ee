const isTracing = process.env.TRACE === "1";

/**
 * `block` is called in one place, and the cold part is an ordinary function.
 *
 * @inline
 */
export function traced<R>(name: string, block: () => R): R {
  const start = isTracing ? performance.now() : 0;
  try {
    return block();
  } finally {
    if (isTracing) printTrace(name, start);
  }
}

function printTrace(name: string, start: number): void {
  const elapsed = performance.now() - start;
  console.error(`${name.padEnd(20)} ${elapsed < 1 ? `${(elapsed * 1000).toFixed(0)} µs` : `${elapsed.toFixed(1)} ms`}`);
}
