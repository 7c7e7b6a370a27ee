// Awaited async wrappers around a request that is answered at once.
import type { Service } from "./input";
import { counted, withConnection, type Pool } from "./wrappers";

async function handle(service: Service, pool: Pool, key: number): Promise<number> {
  const value = await counted(pool, async () => await withConnection(pool, async () => (await service.fetch(key)) + 1));
  return value & 0xff;
}

export async function run(service: Service): Promise<number> {
  const pool: Pool = { free: 4, requests: 0, failures: 0 };
  let total = 0;
  for (const key of service.keys) total += await handle(service, pool, key);
  return total + pool.requests + pool.free;
}
