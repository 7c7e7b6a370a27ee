// Each instruction is tested alone, with stand-ins for the machine.
import assert from "node:assert/strict";
import { arithmetic, jumpUnlessZero } from "./instructions.js";

const stack = [10, 3];
arithmetic(
  () => stack.pop()!,
  (value) => stack.push(value),
  (a, b) => a - b,
);
assert.deepEqual(stack, [7]);
console.log("ok: arithmetic takes its right operand from the top");

const jumps: number[] = [];
for (const top of [0, 1])
  jumpUnlessZero(
    () => 40 + top,
    () => top,
    (target) => jumps.push(target),
  );
assert.deepEqual(jumps, [41]);
console.log("ok: jumpUnlessZero falls through on zero");
