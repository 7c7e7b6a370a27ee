// A stack machine whose instructions are composed from inline parts.
import { binary, branch, move } from "./instructions";

export function run(code: Int32Array): number {
  const stack = new Int32Array(16);
  const slots = new Int32Array(4);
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
      case 0:
        move(operand, push);
        break;
      case 1:
        move(() => slots[operand()], push);
        break;
      case 2:
        move(pop, (value) => {
          slots[operand()] = value;
        });
        break;
      case 3:
        binary(pop, push, (a, b) => a + b);
        break;
      case 4:
        binary(pop, push, (a, b) => a - b);
        break;
      case 5:
        binary(pop, push, (a, b) => Math.imul(a, b));
        break;
      case 6:
        binary(pop, push, (a, b) => a ^ b);
        break;
      case 7:
        binary(pop, push, (a, b) => a >> b);
        break;
      case 8:
        branch(operand, pop, (target) => {
          next = target;
        });
        break;
      default:
        return pop();
    }
  }
}
