import path from "node:path";
import type TypeScript from "typescript";
import { createFileFilter, OptionsError, readOptions, type InlineOptions } from "@inline-ts/core";
import type { Compiler } from "./internals";
import { optionsOfProject } from "./plugin-entry";

/** Whether the program turns the file into JavaScript. */
export function isCompiled(program: TypeScript.Program, file: TypeScript.SourceFile): boolean {
  return !file.isDeclarationFile && !file.fileName.endsWith(".json") && !program.isSourceFileFromExternalLibrary(file);
}

export function sourceFilesOf(program: TypeScript.Program): TypeScript.SourceFile[] {
  return program.getSourceFiles().filter((file) => isCompiled(program, file));
}

export function pathOf(program: TypeScript.Program, file: TypeScript.SourceFile): string {
  return path.resolve(program.getCurrentDirectory(), file.fileName);
}

/**
 * Tells whether the file at a real path is compiled with inline-ts, by this program or by a project that it refers to.
 * Only such a file has hidden exports. `ofReferences` are the options of a referenced project that names no plugin.
 */
export function compiledFiles(
  ts: Compiler,
  program: TypeScript.Program,
  ofReferences: InlineOptions | undefined,
): (file: string) => boolean {
  const real = (name: string): string => {
    const absolute = path.resolve(program.getCurrentDirectory(), name);
    return ts.sys.realpath?.(absolute) ?? absolute;
  };

  function sourcesOf({ commandLine, sourceFile }: TypeScript.ResolvedProjectReference): string[] {
    const options = optionsOf(commandLine.options, ofReferences);
    return options
      ? commandLine.fileNames.map(real).filter(createFileFilter(options, real(path.dirname(sourceFile.fileName))))
      : [];
  }

  let all: Set<string> | undefined;
  return (name) => {
    const file = program.getSourceFile(name);
    if (file && isCompiled(program, file)) return true;
    all ??= new Set([
      ...sourceFilesOf(program).map((each) => real(each.fileName)),
      ...referencedProjects(program).flatMap(sourcesOf),
    ]);
    return all.has(name);
  };
}

function referencedProjects(program: TypeScript.Program): TypeScript.ResolvedProjectReference[] {
  const projects = new Set(program.getResolvedProjectReferences());
  for (const project of projects) for (const next of project?.references ?? []) projects.add(next);
  return [...projects].filter((project) => project !== undefined);
}

function optionsOf(options: TypeScript.CompilerOptions, otherwise?: InlineOptions): InlineOptions | undefined {
  const own = optionsOfProject(options);
  try {
    return own ? readOptions(own) : otherwise;
  } catch (error) {
    // That project's own build says what is wrong.
    if (error instanceof OptionsError) return undefined;
    throw error;
  }
}
