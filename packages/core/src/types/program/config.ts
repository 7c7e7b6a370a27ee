import path from "node:path";
import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import { nearestTsconfig, tsconfigAt } from "../../files/tsconfigs";
import type { Asker } from "../inputs/index";
import { Readings } from "../inputs/readings";
import { systemOf } from "../inputs/system";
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
  readings: Readings;
}

const configs = new Map<string, ReadConfig>();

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

function parseConfig(ts: Compiler, file: string, readings: Readings): ReadConfig {
  const folder = path.dirname(file);
  const written = ts.getParsedCommandLineOfConfigFile(file, undefined, {
    ...systemOf(ts, readings, folder),
    // Faults of a tsconfig are for tsc to report. A type that they hide does not resolve, which is an error.
    onUnRecoverableConfigFileDiagnostic: () => {},
  });
  const parsed = written && withNewerLibs(ts, written);
  return {
    folder,
    options: parsed?.options ?? defaultOptions(ts),
    rootNames: parsed?.fileNames ?? [],
    references: (parsed?.projectReferences ?? []).map((it) => ts.resolveProjectReferencePath(it)),
    readings,
  };
}

/** Gives the same object for as long as the options and the list of files are the same. */
function readConfig(ts: Compiler, file: string, { host, epoch, use }: Asker): ReadConfig {
  const known = configs.get(file);
  const readings = known?.readings ?? new Readings(host);
  use.readings.add(readings);
  if (readings.refresh(host, epoch) && known) return known;
  const config = parseConfig(ts, file, readings);
  const contentOf = (it: ReadConfig): string => JSON.stringify([it.options, it.rootNames, it.references]);
  if (known && contentOf(known) === contentOf(config)) return known;
  configs.set(file, config);
  return config;
}

const defaults = new Map<string, Config>();

/** The config for a file, and the tsconfigs that it was read from. Of a solution, it is the project with the file. */
export function configFor(
  ts: Compiler,
  file: string,
  named: string | undefined,
  cwd: string,
  asker: Asker,
): [Config, string[]] {
  const search = new Readings(asker.host);
  asker.use.readings.add(search);
  search.ask("compiler", cwd);
  const { fileExists: isFile, directoryExists: isDirectory } = systemOf(ts, search, cwd);
  const top = named
    ? tsconfigAt(path.resolve(cwd, named), { isDirectory })
    : nearestTsconfig(path.dirname(file), { isFile });
  if (!top) return [memo(defaults, cwd, () => ({ folder: cwd, options: defaultOptions(ts), rootNames: [] })), []];
  const name = file.replaceAll(path.sep, "/");
  const candidates = new Set([top]);
  for (const candidate of candidates) {
    const config = readConfig(ts, candidate, asker);
    const isOnly = candidate === top && config.references.length === 0;
    if (isOnly || config.rootNames.includes(name)) return [config, [...new Set([top, candidate])]];
    for (const reference of config.references) candidates.add(path.normalize(reference));
  }
  return [readConfig(ts, top, asker), [top]];
}
