const [PUSH, LOAD, STORE, ADD, SUBTRACT, MULTIPLY, XOR, SHIFT, JUMP_IF, HALT] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const [HASH, LEFT] = [0, 1];

// left = 3000; do { hash = (hash * 31 + left) ^ (hash >> 3); left -= 1 } while (left); return hash
// prettier-ignore
export const input = Int32Array.of(
  PUSH, 3000, STORE, LEFT,
  LOAD, HASH, PUSH, 31, MULTIPLY, LOAD, LEFT, ADD, LOAD, HASH, PUSH, 3, SHIFT, XOR, STORE, HASH,
  LOAD, LEFT, PUSH, 1, SUBTRACT, STORE, LEFT,
  LOAD, LEFT, JUMP_IF, 4,
  LOAD, HASH, HALT,
);
