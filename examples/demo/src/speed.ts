import { sampleOrders, summarize } from "./orders.js";

const orders = sampleOrders(1000);
let best = Infinity;
let summary;
for (let round = 0; round < 12; round++) {
  const start = performance.now();
  for (let i = 0; i < 100; i++) summary = summarize(orders);
  best = Math.min(best, performance.now() - start);
}
console.log(JSON.stringify({ milliseconds: best, summary }));
