import { Scope } from "./scope.mjs";

// Every rule gets `at`, the place for which it writes: the scope, what syntax is allowed there, and the size left.

const noJumps = { labels: [], loopLabels: [], inLoop: false, inSwitch: false, cleansUp: false };

export function isFull(at) {
  return at.depth <= 0 || at.budget.left <= 0;
}

export function deeper(at) {
  at.budget.left--;
  return { ...at, depth: at.depth - 1 };
}

export function inBlock(at) {
  return { ...at, scope: new Scope(at.scope) };
}

/** Inside a function that stays one. Inline parameters and `outer.*` do not reach into it. */
export function inFunction(at, { arrow = false, async = false, generator = false, hasSuper = false } = {}) {
  return {
    ...at,
    ...noJumps,
    ...(arrow ? {} : { hasArguments: true, hasSuper, hasNewTarget: true, self: undefined }),
    scope: new Scope(at.scope, { holdsVars: true }),
    frame: {},
    async,
    generator,
    canReturn: true,
    isReturnTarget: !(async && generator),
    outer: undefined,
  };
}

/** Inside a lambda that is pasted where it is called. */
export function inPastedLambda(at, form) {
  const outer = { return: at.isReturnTarget, loop: !at.inHeader && (at.inLoop || at.outer?.loop) };
  return { ...inFunction(at, form), frame: at.frame, isReturnTarget: at.isReturnTarget, inHeader: false, outer };
}

/** In a field's initialiser or a static block. */
export function inClassElement(at) {
  return { ...inFunction(at, { hasSuper: true }), hasArguments: false, canReturn: false, isReturnTarget: false };
}

/** In a parameter list, which can hold no statement, `await` or `yield`. */
export function inParameters(at) {
  return { ...withoutExits(at), async: false, generator: false };
}

export function withoutExits(at) {
  return { ...at, isReturnTarget: false, inHeader: true, outer: undefined, noExits: true };
}

/** In the head of a loop, where it is unclear which loop is "around" a lambda. */
export function inLoopHeader(at) {
  return { ...at, inHeader: true, outer: at.outer && { ...at.outer, loop: false } };
}
