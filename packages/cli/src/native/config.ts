import fs from "node:fs";
import path from "node:path";
import { parseTsconfig } from "get-tsconfig";
import type TypeScript from "typescript";
import { tsconfigAt } from "@inline-ts/core/internal";
import { optionsOfProject, otherTransformersOf } from "@inline-ts/ts-transformer/program";
import { UsageError } from "../exit";
import type { Flags } from "../flags";
import { shown } from "../output/print";
import {
  checkCompilerFlags,
  faultInTsconfig,
  readWorkspace,
  type ConfiguredProject,
  type Workspace,
} from "../project/workspace";
import type { NativeApi, NativeCompiler, NativeConfig, NativeOptions } from "./api";
import { fromNative } from "./findings";

export interface NativeProject extends ConfiguredProject {
  config: NativeConfig;
  /** The tsconfig and those that it extends. */
  configFiles: string[];
  hasOtherTransformers: boolean;
}

export interface NativeWorkspace extends Workspace<NativeProject> {
  compiler: NativeCompiler;
  api: NativeApi;
}

/** Starts the compiler's process, which the caller ends with `api.close()`. */
export function openNativeWorkspace(compiler: NativeCompiler, tsconfig: string, flags: Flags): NativeWorkspace {
  const api = compiler.start();
  try {
    const overrides = readFlags(api, flags);
    const read = (file: string, takesFlags: boolean): NativeProject =>
      readProject(api, file, takesFlags ? overrides : {});
    return { ...readWorkspace(tsconfig, flags, read), compiler, api };
  } catch (error) {
    api.close();
    throw error;
  }
}

function readFlags(api: NativeApi, flags: Flags): NativeOptions {
  if (flags.ofCompiler.length === 0) return {};
  const { options, raw = {}, errors, fileNames } = api.parseCommandLine(flags.ofCompiler);
  checkCompilerFlags(flags, errors.map(fromNative), fileNames ?? []);
  const cleared = Object.entries(raw).filter(([, value]) => value === null);
  return { ...Object.fromEntries(cleared.map(([name]) => [name, undefined])), ...options };
}

function readProject(api: NativeApi, tsconfig: string, overrides: NativeOptions): NativeProject {
  if (!fs.existsSync(tsconfig)) throw new UsageError(`Cannot find the tsconfig ${shown(tsconfig)}.`);
  const config = api.parseConfigFile(tsconfig);
  if (config.errors.length > 0) throw faultInTsconfig(tsconfig, fromNative(config.errors[0]));
  // TypeScript 7 keeps nothing of a plugin's entry but its name.
  const { written, configFiles } = readAsWritten(tsconfig);
  return {
    tsconfig,
    references: (config.projectReferences ?? []).map((reference) => tsconfigAt(path.resolve(reference.path))),
    ownOptions: optionsOfProject(written) ?? {},
    config: withOverrides(config, overrides),
    configFiles,
    hasOtherTransformers: otherTransformersOf(written).length > 0,
  };
}

/** Unless a tsconfig says which files it leaves out, it leaves out its output, wherever a flag has sent that. */
function withOverrides(config: NativeConfig, overrides: NativeOptions): NativeConfig {
  const outputs = config.raw && "exclude" in config.raw ? [] : [overrides.outDir, overrides.declarationDir];
  const isOutput = (file: string): boolean => outputs.some((folder) => folder && file.startsWith(`${folder}/`));
  const fileNames = config.fileNames.filter((file) => !isOutput(file));
  return { ...config, fileNames, options: { ...config.options, ...overrides } };
}

function readAsWritten(tsconfig: string): { written: TypeScript.CompilerOptions; configFiles: string[] } {
  const calls = new Map<string, string>();
  try {
    const written = (parseTsconfig(tsconfig, calls).compilerOptions ?? {}) as TypeScript.CompilerOptions;
    const read = [...calls.keys()].flatMap((call) => /^readFileSync:(.*):utf8$/.exec(call)?.[1] ?? []);
    return { written, configFiles: [tsconfig, ...read.map((file) => path.resolve(file))] };
  } catch (error) {
    throw new UsageError(`${shown(tsconfig)}: ${(error as Error).message}`);
  }
}
