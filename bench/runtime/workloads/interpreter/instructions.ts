/** @inline */
export function binary(
  pop: () => number,
  push: (value: number) => void,
  operate: (a: number, b: number) => number,
): void {
  const b = pop();
  const a = pop();
  push(operate(a, b));
}

/** @inline */
export function move(read: () => number, write: (value: number) => void): void {
  write(read());
}

/** @inline */
export function branch(operand: () => number, pop: () => number, jump: (target: number) => void): void {
  const target = operand();
  if (pop() !== 0) jump(target);
}
