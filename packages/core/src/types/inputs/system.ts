import path from "node:path";
import type TypeScript from "typescript";
import type { Compiler } from "./compiler";
import type { ListFilter, Readings } from "./readings";

/** The walk behind `ts.sys.readDirectory`, which the compiler leaves out of its public types. */
interface MatchesFiles {
  matchFiles(...args: unknown[]): string[];
  getFileMatcherPatterns(
    ...args: unknown[]
  ): Partial<Record<"includeFilePattern" | "includeDirectoryPattern" | "excludePattern", string>>;
}

export type System = TypeScript.ParseConfigHost &
  Required<Pick<TypeScript.CompilerHost, "directoryExists" | "getDirectories" | "realpath" | "getCurrentDirectory">>;

/** What a checker of our own has in place of `ts.sys`. Whatever it read past this could leave a stale result in the cache. */
export function systemOf(ts: Compiler, readings: Readings, folder: string): System {
  const { useCaseSensitiveFileNames } = ts.sys;
  const absolute = (name: string): string => path.resolve(folder, name);
  const realpath = (name: string): string => readings.ask("realPath", absolute(name));
  return {
    useCaseSensitiveFileNames,
    realpath,
    getCurrentDirectory: () => folder,
    readFile: (name) => readings.ask("text", absolute(name)),
    fileExists: (name) => readings.ask("isFile", absolute(name)),
    directoryExists: (name) => readings.ask("isDirectory", absolute(name)),
    getDirectories: (name) => readings.ask("list", absolute(name)).directories,
    readDirectory(root, extensions, excludes, includes, depth) {
      const { matchFiles, getFileMatcherPatterns } = ts as Compiler & MatchesFiles;
      const patterns = getFileMatcherPatterns(root, excludes, includes, useCaseSensitiveFileNames, folder);
      const filter = JSON.stringify({
        files: patterns.includeFilePattern,
        directories: patterns.includeDirectoryPattern,
        excluded: patterns.excludePattern,
        extensions,
        flags: useCaseSensitiveFileNames ? "" : "i",
      } satisfies ListFilter);
      const list = (name: string): unknown => readings.ask("list", absolute(name), filter);
      return matchFiles(root, extensions, excludes, includes, useCaseSensitiveFileNames, folder, depth, list, realpath);
    },
  };
}
