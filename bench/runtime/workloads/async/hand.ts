import type { Service } from "./input";
import type { Pool } from "./wrappers";

async function handle(service: Service, pool: Pool, key: number): Promise<number> {
  let value;
  pool.requests++;
  try {
    if (pool.free === 0) throw new Error("no connection");
    pool.free--;
    try {
      value = (await service.fetch(key)) + 1;
    } finally {
      pool.free++;
    }
  } catch (error) {
    pool.failures++;
    throw error;
  }
  return value & 0xff;
}

export async function run(service: Service): Promise<number> {
  const pool: Pool = { free: 4, requests: 0, failures: 0 };
  let total = 0;
  for (const key of service.keys) total += await handle(service, pool, key);
  return total + pool.requests + pool.free;
}
