export interface Context {
  depth: number;
  variables: number[];
}

/** @inline */
export function nested<R>(context: Context, block: () => R): R {
  if (context.depth >= 200) throw new RangeError("too deep");
  context.depth++;
  try {
    return block();
  } finally {
    context.depth--;
  }
}

/** @inline */
export function withVariable<R>(context: Context, value: number, block: () => R): R {
  context.variables.push(value);
  try {
    return block();
  } finally {
    context.variables.pop();
  }
}
