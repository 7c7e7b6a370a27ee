import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";

/** Text that is no program. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function isTypeScriptFile(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file);
}

function optionsFor(file: string, isModule: boolean, decorators: ParserPlugin): ParserOptions {
  const plugins: ParserPlugin[] = [decorators, "decoratorAutoAccessors", "deprecatedImportAssert"];
  plugins.push("deferredImportEvaluation", "sourcePhaseImports");
  if (isTypeScriptFile(file)) plugins.push("typescript");
  if (!/\.[cm]?ts$/.test(file)) plugins.push("jsx");
  return {
    sourceType: isModule ? "module" : "unambiguous",
    sourceFilename: file,
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    plugins,
  };
}

/** Parses a file in the language of its extension. Throws a `SyntaxFault`. */
export function parseText(text: string, file: string, isModule = false): t.File {
  let furthest: SyntaxFault | undefined;
  // Neither syntax of decorators holds the other: one has them on parameters, one after `export`.
  for (const decorators of ["decorators-legacy", "decorators"] as const) {
    try {
      return parse(text, optionsFor(file, isModule, decorators));
    } catch (error) {
      const { pos, message } = error as Error & { pos?: number };
      if (pos === undefined) throw error;
      if (!furthest || pos > furthest.offset) furthest = new SyntaxFault(message.replace(/ \(\d+:\d+\)$/, ""), pos);
    }
  }
  throw furthest;
}
