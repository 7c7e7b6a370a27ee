// An instruction knows nothing of the machine. It takes what it needs as inline parameters.
type Pop = () => number;
type Push = (value: number) => void;

/** @inline */
export function arithmetic(pop: Pop, push: Push, operate: (a: number, b: number) => number): void {
  const b = pop();
  const a = pop();
  push(operate(a, b));
}

/** @inline */
export function move(read: () => number, write: (value: number) => void): void {
  write(read());
}

/** @inline */
export function jumpUnlessZero(operand: () => number, pop: Pop, jump: (target: number) => void): void {
  const target = operand();
  if (pop() !== 0) jump(target);
}
