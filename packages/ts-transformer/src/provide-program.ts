import type TypeScript from "typescript";
import type { InlinerHost } from "@inline-ts/core";
import { isCompiled } from "./compiled-files";
import type { Compiler, CompilerInternals, Program } from "./internals";

/** Lets the engine see the texts and the types that the compiler sees. */
export function provideProgram(ts: Compiler, program: Program): InlinerHost {
  // A checker prints unions in the order in which it met their members, so questions to the program's own checker
  // would change the type errors and the declarations.
  let checker: TypeScript.TypeChecker | undefined;
  const provided: TypeScript.Program = {
    ...program,
    getTypeChecker: () => (checker ??= (ts as Compiler & CompilerInternals).createTypeChecker(program)),
  };
  return {
    typescript: () => ({ ts, program: provided }),
    readFile(name) {
      const file = program.getSourceFile(name);
      // The source of a referenced project is answered with its declarations.
      return file && isCompiled(program, file) ? file.text : undefined;
    },
  };
}
