import type { Text } from "../catalogue";

export function parameterEscapes(parameter: string, fn: string): Text {
  return {
    code: "inline-parameter-escapes",
    message: `\`${parameter}\` is used as a value, but it is an inline parameter of \`${fn}\`: its lambda is pasted, so there is no function object.`,
    help: `Add \`@noinline ${parameter}\` to the comment of \`${fn}\`, or only call, test or hand on \`${parameter}\`.`,
    cure: { kind: "add tag", tag: "noinline", name: parameter },
  };
}

export function needsCrossinline(parameter: string, fn: string): Text {
  return {
    code: "needs-crossinline",
    message: `\`${parameter}\` is called from a closure, which may run after \`${fn}\` has returned, so its lambda could not use \`outer\`.`,
    help: `Add \`@crossinline ${parameter}\` to the comment of \`${fn}\`.`,
    cure: { kind: "add tag", tag: "crossinline", name: parameter },
  };
}

export function inlineCycle(names: string[]): Text {
  return {
    code: "inline-cycle",
    message: `Inline functions reach themselves, so their expansion would never end: ${names.join(" → ")}.`,
    help: "Remove `@inline` from one of them, or turn the recursion into a loop.",
  };
}

export function expansionTooLarge(nodes: number | undefined, limit: number, chain: string[]): Text {
  const size =
    nodes !== undefined && nodes < 1e15 ? `about ${nodes.toLocaleString("en")} syntax nodes` : "too many syntax nodes";
  const shown = chain.length > 12 ? [...chain.slice(0, 8), "…", ...chain.slice(-3)] : chain;
  return {
    code: "expansion-too-large",
    message: `This call would grow to ${size}, past the limit of ${limit.toLocaleString("en")}: ${shown.join(" → ")}.`,
    help: "Call each lambda and helper in one place, remove `@inline` from a function of the chain, or raise `maxExpansion`.",
  };
}

export function memberOverridden(name: string, how: "subclass" | "assignment"): Text {
  return {
    code: "inline-member-overridden",
    message: `This ${how === "subclass" ? "overrides" : "replaces"} \`${name}\`, which is inline: its calls hold a copy of its body and would never come here.`,
    help: `Remove \`@inline\` from \`${name}\`, or let it call another member that can be replaced.`,
  };
}

export function reifiedAsValue(name: string): Text {
  return {
    code: "type-not-reified",
    message: `\`${name}\` is used as a value with no type arguments, so nothing says what its reified type is.`,
    help: `Call it, or write \`${name}<Type>\` for a function that is specialised to one type.`,
  };
}

export function referenceUnreachable(name: string): Text {
  return {
    code: "type-not-supported",
    message: `The check needs \`${name}\` at run time, but this place cannot reach it.`,
    help: `Export \`${name}\` from the top level of its module.`,
  };
}

export function checkClashes(name: string): Text {
  return {
    code: "type-not-supported",
    message: `A type check or a guard in this scope would meet another \`${name}\`, and the program can tell if this one is renamed.`,
    help: `Rename \`${name}\`, or move a type check into a function outside its scope.`,
  };
}

/** The message of the `TypeError` for a receiver that fails the guard of a use with no fallback. */
export function receiverIsForeign(members: string[], isRequired: boolean): string {
  const cause = isRequired ? "a call with a jump or a reified type" : "a use of a sealed class";
  return `The receiver does not have the inline ${members.join(" or ")}, which ${cause} needs`;
}

/** What the declaration of a reified function throws. */
export function reifiedCalledUnexpanded(name: string): string {
  return `inline-ts: ${name} has a reified type, so it works only where inline-ts expands the call. Compile the caller with inline-ts.`;
}

const badAnnotation = (message: string, help: string): Text => ({ code: "bad-annotation", message, help });

export const annotations = {
  namesNothing: (tag: string, name: string | undefined, choices: string[]): Text => ({
    ...badAnnotation(
      name
        ? `\`@${tag} ${name}\` names no ${tag === "reified" ? "type parameter" : "parameter"} of this function.`
        : `\`@${tag}\` needs the name of a ${tag === "reified" ? "type parameter" : "parameter"}.`,
      choices.length > 0 ? `Write \`@${tag} ${choices[0]}\`, or remove the tag.` : "Remove the tag.",
    ),
    cure: name && choices.length > 0 ? { kind: "respell", written: name, meant: choices[0] } : undefined,
  }),
  misplaced: (tag: string): Text =>
    badAnnotation(
      `\`@${tag}\` applies to ${tag === "reified" ? "a type parameter" : "a parameter with a plain name"}, and this is none.`,
      "Move the tag, or remove it.",
    ),
  contradicts: (name: string): Text =>
    badAnnotation(
      `\`${name}\` is marked both \`@noinline\` and \`@crossinline\`: its lambda cannot both stay and be pasted.`,
      "Keep `@noinline` if it is stored or passed on, and `@crossinline` if it is only called.",
    ),
  lacksInline: (tag: string): Text =>
    badAnnotation(
      `\`@${tag}\` has no effect, because this function is not marked \`@inline\`.`,
      "Add `@inline`, or remove the tag.",
    ),
  accessorField: badAnnotation(
    "An `accessor` field has no body to expand.",
    "Remove `@inline`, or write the getter and the setter out and mark them.",
  ),
  reassigned: (name: string): Text =>
    badAnnotation(
      `\`${name}\` is marked \`@inline\` but is assigned again, so its calls may mean another function.`,
      "Remove the assignment, or `@inline`.",
    ),
};
