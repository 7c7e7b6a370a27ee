import type { Text } from "../catalogue";

export function hiddenExportsVisible(specifier: string, isOfPackage: boolean): Text {
  const cure = isOfPackage ? "remove the package from `packages`" : "move the inline functions into another module";
  return {
    code: "hidden-exports-visible",
    message: `A namespace object from "${specifier}" is used as a value, and has \`__inline_…\` exports, which code that lists its keys will meet.`,
    help: `Name the exports that you need, skip the keys that start with \`__inline_\`, or ${cure}.`,
  };
}

/** Why a call stays, for the report alone. */
export const loadedAtRunTime = "its module is loaded by `require` or `import()`";
