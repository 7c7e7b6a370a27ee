import { execute, Op } from "./machine.js";

const [N, PRODUCT] = [0, 1];

// prettier-ignore
const factorial = [
  Op.Load, PRODUCT, Op.Load, N, Op.Multiply, Op.Store, PRODUCT,
  Op.Load, N, Op.Push, 1, Op.Subtract, Op.Store, N,
  Op.Load, N, Op.JumpUnlessZero, 0,
  Op.Load, PRODUCT, Op.Halt,
];

for (const n of [1, 5, 15]) console.log(`${n}! = ${execute(factorial, [n, 1])}`);
