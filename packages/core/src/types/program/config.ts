import path from "node:path";
import type TypeScript from "typescript";
import { stampOf } from "./disk";
import { withNewerLibs } from "./libs";
import type { Compiler } from "./load";

/** What a program is made from. */
export interface Config {
  /** Where `node_modules/@types` is looked for. */
  folder: string;
  options: TypeScript.CompilerOptions;
  rootNames: readonly string[];
}

interface ReadConfig extends Config {
  /** The tsconfigs of referenced projects. */
  references: string[];
  /** Of the tsconfig, what it extends, and the folders that it lists files from. */
  stamps: Map<string, string>;
}

const configs = new Map<string, ReadConfig>();

export function isUnchanged(stamps: ReadonlyMap<string, string>): boolean {
  for (const [file, stamp] of stamps) if (stampOf(file) !== stamp) return false;
  return true;
}

export function hasStrictNulls(ts: Compiler, options: TypeScript.CompilerOptions): boolean {
  return options.strictNullChecks ?? options.strict ?? !ts.version.startsWith("5.");
}

function defaultOptions(ts: Compiler): TypeScript.CompilerOptions {
  return {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
    jsx: ts.JsxEmit.Preserve,
    types: ["node"],
  };
}

function parseConfig(ts: Compiler, file: string): ReadConfig {
  const folder = path.dirname(file);
  const stamps = new Map([file, folder].map((it) => [it, stampOf(it)]));
  const written = ts.getParsedCommandLineOfConfigFile(file, undefined, {
    ...ts.sys,
    readFile(name) {
      stamps.set(name, stampOf(name));
      return ts.sys.readFile(name);
    },
    // Faults of a tsconfig are for tsc to report. A type that they hide does not resolve, which is an error.
    onUnRecoverableConfigFileDiagnostic: () => {},
  });
  const parsed = written && withNewerLibs(ts, written);
  const folders = [...Object.keys(parsed?.wildcardDirectories ?? {}), ...(parsed?.fileNames ?? []).map(path.dirname)];
  for (let each of folders.map(path.normalize)) {
    for (; each.startsWith(folder) && !stamps.has(each); each = path.dirname(each)) stamps.set(each, stampOf(each));
  }
  return {
    folder,
    options: parsed?.options ?? defaultOptions(ts),
    rootNames: parsed?.fileNames ?? [],
    references: (parsed?.projectReferences ?? []).map((it) => ts.resolveProjectReferencePath(it)),
    stamps,
  };
}

/** Gives the same object for as long as the options and the list of files are the same. */
function readConfig(ts: Compiler, file: string): ReadConfig {
  const known = configs.get(file);
  if (known && isUnchanged(known.stamps)) return known;
  const config = parseConfig(ts, file);
  const contentOf = (it: ReadConfig): string => JSON.stringify([it.options, it.rootNames, it.references]);
  if (known && contentOf(known) === contentOf(config)) return Object.assign(known, { stamps: config.stamps });
  configs.set(file, config);
  return config;
}

const defaults = new Map<string, Config>();

/** The config for a file, and the tsconfigs that it was read from. Of a solution, it is the project with the file. */
export function configFor(ts: Compiler, file: string, named: string | undefined, cwd: string): [Config, string[]] {
  const nearest = named ? path.resolve(cwd, named) : ts.findConfigFile(path.dirname(file), ts.sys.fileExists);
  if (!nearest) {
    if (!defaults.has(cwd)) defaults.set(cwd, { folder: cwd, options: defaultOptions(ts), rootNames: [] });
    return [defaults.get(cwd)!, []];
  }
  const top = ts.sys.directoryExists(nearest) ? path.join(nearest, "tsconfig.json") : path.normalize(nearest);
  const name = file.replaceAll(path.sep, "/");
  const candidates = new Set([top]);
  for (const candidate of candidates) {
    const config = readConfig(ts, candidate);
    const isOnly = candidate === top && config.references.length === 0;
    if (isOnly || config.rootNames.includes(name)) return [config, [...new Set([top, candidate])]];
    for (const reference of config.references) candidates.add(path.normalize(reference));
  }
  return [readConfig(ts, top), [top]];
}

export function forgetConfigs(): void {
  configs.clear();
  defaults.clear();
}
