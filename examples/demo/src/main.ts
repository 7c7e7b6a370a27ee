import { sampleOrders, summarize } from "./orders.js";
import { firstOrderOver } from "./search.js";

const orders = sampleOrders(1000);
console.log(`revenue ${summarize(orders).revenue}, first order over 220.00 is #${firstOrderOver(orders, 22_000)?.id}`);
