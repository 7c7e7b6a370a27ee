import type { Text } from "../catalogue";

export function callInOnePlace(callee: string, parameter: string): string {
  return `Call \`${parameter}\` in one place in \`${callee}\`, or mark it \`@noinline ${parameter}\`.`;
}

function moveColdPartOut(callee: string): string {
  return `Move the cold part of \`${callee}\` into an ordinary function, and keep inline only what calls its lambdas.`;
}

export function stopMultiplying(callee: string): string {
  return `Call \`${callee}\` once in each body that uses it, or remove \`@inline\` from it.`;
}

export function lambdaCopied(callee: string, lambda: { parameter: string; nodes: number; copies: number }): Text {
  return {
    code: "lambda-copied",
    message: `\`${callee}\` pastes this code ${lambda.copies} times, at ${lambda.nodes} syntax nodes each.`,
    help: `${callInOnePlace(callee, lambda.parameter)} Or move most of this code into a function of its own.`,
  };
}

export function largeInlineFunction(name: string, nodes: number, expansions: number): Text {
  return {
    code: "large-inline-function",
    message: `\`${name}\` has ${nodes} syntax nodes and is expanded ${expansions} times.`,
    help: moveColdPartOut(name),
  };
}

export function largeCaller(nodes: number): Text {
  return {
    code: "large-caller",
    message: `Expansions grow the function around this call to ${nodes} syntax nodes. V8 may not optimise it, and it then runs many times slower.`,
    help: "If it is hot, split it, or remove `@inline` from the helpers that neither take nor give a lambda or an object.",
  };
}

export function coldExpansion(without: number, nodes: number): Text {
  return {
    code: "cold-expansion",
    message: `Expansions in branches grow the function around this call from ${without} to ${nodes} syntax nodes. V8 may no longer inline it into its callers.`,
    help: "If the function is hot and those branches rarely run, put `/* @noinline */` before their calls, or move them into an ordinary function.",
  };
}

export function nothingToInline(name: string): Text {
  return {
    code: "nothing-to-inline",
    message: `\`${name}\` neither takes nor gives a lambda or an object that inlining could remove, and a JIT inlines such a function by itself.`,
    help: "Remove `@inline`, unless you have measured a gain or the code runs without a JIT.",
  };
}

/** All sizes come formatted. */
export function budgetExceeded(growth: string, budget: string, causes: string[]): Text {
  return {
    code: "budget-exceeded",
    message: `Inlining adds ${growth}, over the budget of ${budget}. The largest causes: ${causes.join(", ")}.`,
    help: "Run `inline-ts report` to see each call and what to edit, or raise `budget`.",
  };
}
