import path from "node:path";
import type TypeScript from "typescript";
import type { InlineOptions } from "@inline-ts/core";
import { findTypeScript, withNewerLibs } from "@inline-ts/core/internal";
import { optionsOfProject, type Compiler } from "@inline-ts/ts-transformer/program";
import { UsageError } from "../exit";
import { withFlags, type Flags } from "../flags";
import { fromCompiler } from "../output/findings";
import { shown } from "../output/print";
import {
  checkCompilerFlags,
  faultInTsconfig,
  readWorkspace,
  type ConfiguredProject,
  type Workspace,
} from "../project/workspace";

export interface ClassicProject extends ConfiguredProject {
  config: TypeScript.ParsedCommandLine;
  /** What tsc's flags lay over the tsconfig. */
  overrides: TypeScript.CompilerOptions;
}

export interface ClassicWorkspace extends Workspace<ClassicProject> {
  ts: Compiler;
}

/** How tsc itself makes the paths in its flags absolute. */
interface FlagInternals {
  convertToOptionsWithAbsolutePaths(
    options: TypeScript.CompilerOptions,
    toAbsolute: (name: string) => string,
  ): TypeScript.CompilerOptions;
}

/** TypeScript takes either kind of slash, but later compares a name with its own spelling. */
const withSlashes = (file: string): string => file.replaceAll(path.sep, "/");

/** With the project's own TypeScript, so that type errors and output are those of its `tsc`, or else with ours. */
export function openClassicWorkspace(tsconfig: string, flags: Flags): ClassicWorkspace {
  const ts: Compiler = findTypeScript(path.dirname(tsconfig), /^(5\.[5-9]|6)\./) ?? require("typescript");
  const ofFlags = readFlags(ts, flags);
  const workspace = readWorkspace(tsconfig, flags, (file, takesFlags): ClassicProject => {
    const overrides = takesFlags ? ofFlags : {};
    const config = readConfig(ts, file, overrides);
    const references = (config.projectReferences ?? []).map((it) => path.resolve(ts.resolveProjectReferencePath(it)));
    return { tsconfig: file, references, ownOptions: optionsOf(config.options), config, overrides };
  });
  return { ...workspace, ts };
}

/** The options of a project's plugin entry, which need not be there, with the flags over them. */
export function optionsOf(compilerOptions: TypeScript.CompilerOptions, flags?: Flags): InlineOptions {
  const own = optionsOfProject(compilerOptions) ?? {};
  return flags ? withFlags(own, flags) : own;
}

function readFlags(ts: Compiler, flags: Flags): TypeScript.CompilerOptions {
  const { options, errors, fileNames } = ts.parseCommandLine(flags.ofCompiler, ts.sys.readFile);
  const faults = errors.map((error) => fromCompiler(ts, error));
  checkCompilerFlags(flags, faults, fileNames);
  const { convertToOptionsWithAbsolutePaths } = ts as Compiler & FlagInternals;
  return convertToOptionsWithAbsolutePaths(options, (name) => withSlashes(path.resolve(name)));
}

function readConfig(ts: Compiler, file: string, overrides: TypeScript.CompilerOptions): TypeScript.ParsedCommandLine {
  function refuse(diagnostic: TypeScript.Diagnostic): never {
    throw faultInTsconfig(file, fromCompiler(ts, diagnostic));
  }
  let config: TypeScript.ParsedCommandLine;
  try {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
    config = withNewerLibs(ts, ts.getParsedCommandLineOfConfigFile(withSlashes(file), overrides, host)!);
  } catch (error) {
    // TypeScript itself stumbles over some values, such as `null` among the references.
    if (!(error instanceof TypeError)) throw error;
    throw new UsageError(
      `${shown(file)}: TypeScript cannot read it. Look for a \`null\` or a value of the wrong kind.`,
    );
  }
  const [fault] = ts.getConfigFileParsingDiagnostics(config);
  return fault ? refuse(fault) : config;
}
