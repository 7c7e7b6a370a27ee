import path from "node:path";
import type Picomatch from "picomatch";
import type { InlineOptions } from "../options/index";
import { fileBehind, isCode } from "./extensions";

export type FileFilter = (file: string) => boolean;

const withSlashes = (file: string): string => (path.sep === "/" ? file : file.replaceAll(path.sep, "/"));

/** Whether a file is installed, and not of the project, which may itself be built inside a `node_modules`. */
export function isInstalled(file: string, cwd: string): boolean {
  const below = file.startsWith(cwd + path.sep) ? file.slice(cwd.length) : file;
  return below.includes(`${path.sep}node_modules${path.sep}`);
}

/** Tells, from its absolute path alone, whether the options let a file be compiled. */
export function createFileFilter(options: Pick<InlineOptions, "include" | "exclude">, cwd: string): FileFilter {
  const include = [options.include ?? []].flat();
  const isIncluded = include.length > 0 ? matcherOf(include, cwd) : () => true;
  const isExcluded = matcherOf([options.exclude ?? []].flat(), cwd);
  const packageGlobs = include.filter((glob) => glob.includes("node_modules"));
  const isIncludedPackage = matcherOf(packageGlobs, cwd);
  const passes: FileFilter = (file) =>
    isIncluded(file) && !isExcluded(file) && (!isInstalled(file, cwd) || isIncludedPackage(file));
  return (file) => isCode(file) && passes(fileBehind(file));
}

/** As in a tsconfig, a glob that names a folder takes in all below it. */
export function matcherOf(globs: string[], cwd: string): FileFilter {
  if (globs.length === 0) return () => false;
  const picomatch = require("picomatch") as typeof Picomatch;
  const matchers = globs.map((written): FileFilter => {
    const glob = withSlashes(written).replace(/\/+$/, "");
    const matches = picomatch([glob, `${glob}/**`], { dot: true });
    if (path.isAbsolute(glob)) return (file) => matches(withSlashes(file));
    // A leading `**` reaches outside of the project too, as a workspace needs.
    const climbs = glob.startsWith("**") ? /^(?:\.\.\/)+/ : /^$/;
    return (file) => matches(withSlashes(path.relative(cwd, file)).replace(climbs, ""));
  });
  return (file) => matchers.some((matches) => matches(file));
}
