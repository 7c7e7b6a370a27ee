import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import type { SourceText } from "../../diagnostics/span";
import type { Typing } from "./typing";

/** What the compiler collects of every file, and leaves out of its public types. */
interface CollectedImports {
  imports?: readonly TypeScript.StringLiteralLike[];
  moduleAugmentations?: readonly TypeScript.Node[];
  commonJsModuleIndicator?: unknown;
}

export interface Import {
  specifier: string;
  module: TypeScript.Symbol;
  /** The files that declare the module. */
  files: TypeScript.SourceFile[];
}

const importsByTyping = new WeakMap<Typing, Map<TypeScript.SourceFile, Import[]>>();
const ambientByTyping = new WeakMap<Typing, TypeScript.SourceFile[]>();

export function isInstalled(file: string): boolean {
  // The compiler writes paths with slashes on every system.
  return file.includes("/node_modules/");
}

/** The project's files that declare globals or add to other modules. */
function ambientFilesOf({ ts, program }: Typing): TypeScript.SourceFile[] {
  return program.getSourceFiles().filter((file) => {
    if (isInstalled(file.fileName) || program.isSourceFileDefaultLibrary(file)) return false;
    const { moduleAugmentations, commonJsModuleIndicator } = file as CollectedImports;
    const isScript = !ts.isExternalModule(file) && !commonJsModuleIndicator && !file.fileName.endsWith(".json");
    return isScript || Boolean(moduleAugmentations?.length);
  });
}

export function importsOf(typing: Typing, file: TypeScript.SourceFile): Import[] {
  const known = memo(importsByTyping, typing, () => new Map<TypeScript.SourceFile, Import[]>());
  return memo(known, file, () =>
    ((file as CollectedImports).imports ?? []).flatMap((literal) => {
      // The compiler adds imports of its own, such as the JSX runtime, which have no position.
      const module = literal.pos < 0 ? undefined : typing.checker.getSymbolAtLocation(literal);
      const files = module?.declarations?.map((it) => it.getSourceFile()) ?? [];
      return module ? [{ specifier: literal.text, module, files }] : [];
    }),
  );
}

/**
 * Every file that may shape a type in `sources`: through inference, any import at any depth may. A package counts by
 * the files that are imported from it.
 */
export function filesBehind(typing: Typing, sources: readonly SourceText[]): Set<TypeScript.SourceFile> {
  const roots = sources.flatMap((source) => typing.program.getSourceFile(source.file) ?? []);
  const files = new Set([...roots, ...memo(ambientByTyping, typing, () => ambientFilesOf(typing))]);
  for (const file of files) {
    if (isInstalled(file.fileName) && !roots.includes(file)) continue;
    for (const imported of importsOf(typing, file)) for (const it of imported.files) files.add(it);
  }
  return files;
}
