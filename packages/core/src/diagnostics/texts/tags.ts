import type { Text } from "../catalogue";

const ignored =
  (why: string, help: string) =>
  (tag: string): Text => ({
    code: "tag-ignored",
    message: `\`@${tag}\` has no effect, because ${why}.`,
    help,
  });

/** Why a tag does nothing. Each takes the tag's name as it was written. */
export const ignoredTags = {
  misspelt:
    (meant: string) =>
    (tag: string): Text => ({
      ...ignored("no tag is spelt that way", `Write \`@${meant}\`.`)(tag),
      cure: { kind: "respell", written: `@${tag}`, meant: `@${meant}` },
    }),
  inLineComment: ignored("tags are not read in `//` comments", "Put it in a `/** */` comment."),
  runsOn: ignored("a tag must have a space or the edge of the comment on each side", "Put a space next to it."),
  detached: ignored(
    "a blank line and another comment stand between it and the function",
    "Move it into the comment directly before the function.",
  ),
  misplaced: ignored("it does not stand before the function's declaration", "Move it there."),
  onCall: ignored("it stands at a call, where only `@inline` and `@noinline` count", "Put it before the function."),
  onUnknownCall: ignored(
    "the callee is not known to be one function whose source can be read",
    "Call a function by the name that declares it, and which is never assigned again.",
  ),
  onMethodCall: ignored(
    "the method has no mark by which a guard could know it at run time",
    "Put `@inline` before the method, or list it in the option `packages`.",
  ),
  onCommonJsCall: ignored("the function comes from CommonJS", "Use a build of its package as ES modules."),
  onRequiredCall: ignored(
    "a jump or a reified type keeps this from working as a call",
    "Remove the tag, or what needs the expansion.",
  ),
  onClass: ignored(
    "a class has no body to expand",
    "Mark its methods. Write `@inline @sealed` on the class to promise that nothing replaces them.",
  ),
  onConstructor: ignored("a constructor is never expanded", "Remove the tag, or mark a function that calls `new`."),
  onSignature: ignored("this signature has no body to expand", "Put the tag on the implementation."),
  onParameter: ignored(
    "a parameter is inline by being called in a function that is marked",
    "Put the tag before the function.",
  ),
  onProperty: ignored(
    "a property or a field that holds a function cannot be inline",
    "Write it as a method, or as a function of its own.",
  ),
  onComputedKey: ignored("the method's name is computed, so its calls cannot be found", "Give it a plain name."),
  inLooseObject: ignored(
    "no `const` holds the method's object directly",
    "Write `const name = { … }`, or make the method a function of its own.",
  ),
  onVariable: ignored(
    "the function is held by a `var` that may have another value, or declared in the head of a loop",
    "Declare it with `const` or `function`, in a statement of its own.",
  ),
  onExpression: ignored(
    "no declaration names this function, so its calls cannot be found",
    "Declare it with `const` or `function`. A lambda that is passed to an inline function needs no tag.",
  ),
};

export function listedNameIgnored(specifier: string, names: string[]): Text {
  const list = names.map((name) => `\`${name}\``).join(", ");
  return {
    code: "tag-ignored",
    message: `The option \`packages\` lists ${list} for \`${specifier}\`, which has no such function with a body to expand.`,
    help: "Name a function that it exports, or a method as `Class.method`. One that other code wraps or builds stays a call.",
  };
}
