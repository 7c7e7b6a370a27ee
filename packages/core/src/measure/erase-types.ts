import type TypeScript from "typescript";

export interface JavaScript {
  code: string;
  /** A source map to the text with types, if there were any and it was asked for. */
  map?: string;
}

/**
 * Removes types and unused imports, and lowers nothing else. It always uses our own TypeScript with fixed options,
 * so that sizes depend neither on the host nor on the project's target.
 */
export function eraseTypes(text: string, file: string, sourceMap: boolean): JavaScript {
  if (/\.[cm]?jsx?$/.test(file)) return { code: text };
  const ts: typeof TypeScript = require("typescript");
  // An ES module has no form for `import x = require()` and `export =`, and would drop them.
  const hasCommonJsSyntax = /\bimport\s+\S+\s*=\s*require\b|\bexport\s*=/.test(text);
  const { outputText, sourceMapText } = ts.transpileModule(text, {
    fileName: file.endsWith("x") ? "file.tsx" : "file.ts",
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      module: hasCommonJsSyntax ? ts.ModuleKind.Preserve : ts.ModuleKind.ESNext,
      jsx: ts.JsxEmit.Preserve,
      alwaysStrict: false,
      removeComments: true,
      sourceMap,
    },
  });
  return { code: outputText, map: sourceMapText };
}
