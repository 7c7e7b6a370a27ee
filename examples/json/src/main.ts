import { catching } from "inline-ts/std";
import { parseItems } from "./parse.js";

interface Order {
  id: `order-${number}`;
  total: number;
  payment: { kind: "card"; last4: string } | { kind: "invoice"; days: number };
  note?: string;
}

function summarise(json: string): string {
  const orders = parseItems<Order>(json);
  return orders.map(({ id, total, payment }) => `${id}: ${total} by ${payment.kind}`).join(", ");
}

const responses = [
  '{ "items": [{ "id": "order-1", "total": 25, "payment": { "kind": "card", "last4": "4242" } }], "next": null }',
  '{ "items": [{ "id": "order-2", "total": 90, "payment": { "kind": "invoice", "days": "30" } }], "next": null }',
  '{ "items": [] }',
];

for (const response of responses) {
  console.log(
    catching(
      () => summarise(response),
      (error: TypeError) => `rejected: ${error.message}`,
    ),
  );
}
