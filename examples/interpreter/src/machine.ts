import { arithmetic, jumpUnlessZero, move } from "./instructions.js";

export const enum Op {
  Push,
  Load,
  Store,
  Subtract,
  Multiply,
  JumpUnlessZero,
  Halt,
}

/** Compiles to one loop over local variables, with no call and no closure. */
export function execute(code: readonly number[], slots: number[]): number {
  const stack = new Float64Array(64);
  let top = 0;
  let next = 0;

  /** @inline */
  const pop = () => stack[--top];
  /** @inline */
  const push = (value: number) => {
    stack[top++] = value;
  };
  /** @inline */
  const operand = () => code[next++];

  for (;;) {
    switch (operand()) {
      case Op.Push:
        move(operand, push);
        break;
      case Op.Load:
        move(() => slots[operand()], push);
        break;
      case Op.Store:
        move(pop, (value) => (slots[operand()] = value));
        break;
      case Op.Subtract:
        arithmetic(pop, push, (a, b) => a - b);
        break;
      case Op.Multiply:
        arithmetic(pop, push, (a, b) => a * b);
        break;
      case Op.JumpUnlessZero:
        jumpUnlessZero(operand, pop, (target) => (next = target));
        break;
      case Op.Halt:
        return pop();
      default:
        throw new RangeError(`no instruction at ${next - 1}`);
    }
  }
}
