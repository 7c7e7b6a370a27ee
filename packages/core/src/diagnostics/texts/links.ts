import type { Text } from "../catalogue";

export function hiddenExportsVisible(specifier: string): Text {
  return {
    code: "hidden-exports-visible",
    message: `A namespace object from "${specifier}" is used as a value, and has \`__inline_…\` exports, which code that lists its keys will meet.`,
    help: "Name the exports that you need, skip the keys that start with `__inline_`, or move the inline functions into another module.",
  };
}

/** Why a call stays, for the report alone. */
export const loadedAtRunTime = "its module is loaded by `require` or `import()`";
