export function run(code: Int32Array): number {
  const stack = new Int32Array(16);
  const slots = new Int32Array(4);
  let top = 0;
  let next = 0;

  for (;;) {
    switch (code[next++]) {
      case 0:
        stack[top++] = code[next++];
        break;
      case 1:
        stack[top++] = slots[code[next++]];
        break;
      case 2:
        slots[code[next++]] = stack[--top];
        break;
      case 3: {
        const b = stack[--top];
        const a = stack[--top];
        stack[top++] = a + b;
        break;
      }
      case 4: {
        const b = stack[--top];
        const a = stack[--top];
        stack[top++] = a - b;
        break;
      }
      case 5: {
        const b = stack[--top];
        const a = stack[--top];
        stack[top++] = Math.imul(a, b);
        break;
      }
      case 6: {
        const b = stack[--top];
        const a = stack[--top];
        stack[top++] = a ^ b;
        break;
      }
      case 7: {
        const b = stack[--top];
        const a = stack[--top];
        stack[top++] = a >> b;
        break;
      }
      case 8: {
        const target = code[next++];
        if (stack[--top] !== 0) next = target;
        break;
      }
      default:
        return stack[top - 1];
    }
  }
}
