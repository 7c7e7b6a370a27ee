/** A lambda of this many syntax nodes, about fifteen lines, is too large to paste twice without a word. */
export const LARGE_LAMBDA_NODES = 80;

/** A body of this many syntax nodes, about thirty lines, is large once it is expanded `MANY_EXPANSIONS` times. */
export const LARGE_BODY_NODES = 150;
export const MANY_EXPANSIONS = 5;

export function isLargeAtManySites(nodes: number, expansions: number): boolean {
  return nodes >= LARGE_BODY_NODES && expansions >= MANY_EXPANSIONS;
}

/** V8 inlines no function of over 460 bytes of bytecode. One of `SMALL_FUNCTION_NODES` is surely under that. */
export const INLINED_BY_V8_NODES = 130;
export const SMALL_FUNCTION_NODES = 90;

/** V8 optimises no function of over 61,440 bytes of bytecode, and a syntax node takes three to five. */
export const LARGE_CALLER_NODES = 12_000;
