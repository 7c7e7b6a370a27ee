import type { Text } from "../catalogue";
import { named } from "./kept";

/** Why a call stays for the sake of a compiler that runs after this one. */
export const laterReasons = named({
  macroInBody: (name: string) => ({
    why: `its body uses \`${name}\`, which another compiler replaces in the file where it is written`,
    help: `Move the use of \`${name}\` into a function that is not inline.`,
  }),
  macroOfTypeParameter: (name: string) => ({
    why: `its body gives a type parameter to \`${name}\`, which cannot see the type of each call`,
    help: "Use `is` or `cast` of inline-ts there, or pass the check as a lambda.",
  }),
  inMacro: (name: string) => ({
    why: `it is inside \`${name}\`, which another compiler reads as it is written`,
    help: "Compute the value in a statement of its own.",
  }),
  typeInferred: (name: string) => ({
    why: `\`${name}\` makes code from a type that is inferred from this statement, and an expansion has no types`,
    help: `Give that call of \`${name}\` a type argument that has no \`typeof\` in it.`,
  }),
  reactCompiler: {
    why: "React Compiler compiles this component or hook, and memoises a call better than its expansion",
    help: 'Move the work into a plain function outside it, or begin it with "use no memo".',
  },
  readByIndex: {
    why: "it comes from a library and iterates, while this file is compiled as if every iterable were an array",
    help: "Set `downlevelIteration` or a newer `target`; in Babel, drop `loose`, `assumeArray` and `iterableIsArray`.",
  },
});

export function typeArgumentNeeded(name: string): Text {
  return {
    code: "type-argument-needed",
    message: `\`${name}\` infers its type from code that had to be expanded, and may now see \`any\`. That type has no name here.`,
    help: "Import the type, and write it as the type argument of this call.",
  };
}
