export interface Pool {
  free: number;
  requests: number;
  failures: number;
}

/** @inline */
export async function withConnection<R>(pool: Pool, block: () => Promise<R>): Promise<R> {
  if (pool.free === 0) throw new Error("no connection");
  pool.free--;
  try {
    return await block();
  } finally {
    pool.free++;
  }
}

/** @inline */
export async function counted<R>(pool: Pool, block: () => Promise<R>): Promise<R> {
  pool.requests++;
  try {
    return await block();
  } catch (error) {
    pool.failures++;
    throw error;
  }
}
