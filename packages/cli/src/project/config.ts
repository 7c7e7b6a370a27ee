import fs from "node:fs";
import path from "node:path";
import type TypeScript from "typescript";
import { readOptions, type InlineOptions, type Options } from "@inline-ts/core";
import { findTypeScript, nearestTsconfig, tsconfigAt, withNewerLibs } from "@inline-ts/core/internal";
import { optionsOfProject, type Compiler } from "@inline-ts/ts-transformer/program";
import { UsageError } from "../exit";
import { withFlags, type Flags } from "../flags";
import { fromCompiler } from "../output/findings";
import { shown } from "../output/print";

export interface ConfiguredProject {
  tsconfig: string;
  config: TypeScript.ParsedCommandLine;
}

/** The project that the command was called for, with those that it refers to. */
export interface Workspace {
  ts: Compiler;
  main: ConfiguredProject;
  /** Each comes after those that it refers to, so `main` is the last. */
  projects: ConfiguredProject[];
  /** The folder of the main tsconfig. */
  root: string;
  /** The main project's, with the flags. Their `report` and `budget` cover all the projects. */
  options: Options;
}

export function openWorkspace(flags: Flags): Workspace {
  const tsconfig = findTsconfig(flags.project);
  const ts = compilerFor(tsconfig);
  const projects: ConfiguredProject[] = [];

  function visit(file: string, referrers: string[]): void {
    if (referrers.includes(file)) {
      throw new UsageError(`The project references form a cycle: ${[...referrers, file].map(shown).join(" → ")}.`);
    }
    if (projects.some((project) => project.tsconfig === file)) return;
    const config = readConfig(ts, file);
    readOptions(optionsOf(config.options, flags));
    for (const reference of config.projectReferences ?? []) {
      visit(path.resolve(ts.resolveProjectReferencePath(reference)), [...referrers, file]);
    }
    projects.push({ tsconfig: file, config });
  }

  visit(tsconfig, []);
  const main = projects.at(-1)!;
  const options = readOptions(optionsOf(main.config.options, flags));
  return { ts, main, projects, root: path.dirname(tsconfig), options };
}

/** The options of a project's plugin entry, which need not be there, with the flags over them. */
export function optionsOf(compilerOptions: TypeScript.CompilerOptions, flags: Flags): InlineOptions {
  return withFlags(optionsOfProject(compilerOptions) ?? {}, flags);
}

/**
 * The project's own TypeScript, so that type errors and output are those of its `tsc`. TypeScript 7 has no API to
 * hook into, so such a project, like one with a very old TypeScript or none, gets ours.
 */
function compilerFor(tsconfig: string): Compiler {
  return findTypeScript(path.dirname(tsconfig), /^(5\.[5-9]|6)\./) ?? require("typescript");
}

function findTsconfig(given: string | undefined): string {
  if (given === undefined) {
    const found = nearestTsconfig(process.cwd());
    if (found) return found;
    throw new UsageError(`There is no tsconfig.json in ${process.cwd()} or above it. Name one with -p.`);
  }
  const file = tsconfigAt(path.resolve(given));
  if (fs.existsSync(file)) return file;
  throw new UsageError(
    `Cannot find the tsconfig ${file !== path.resolve(given) ? path.join(given, "tsconfig.json") : given}.`,
  );
}

function readConfig(ts: Compiler, file: string): TypeScript.ParsedCommandLine {
  function refuse(diagnostic: TypeScript.Diagnostic): never {
    const { file: at = file, line, column, message } = fromCompiler(ts, diagnostic);
    throw new UsageError(`${shown(at)}${line ? `:${line}:${column}` : ""}: ${message.replace(/\s*\n\s*/g, " ")}`);
  }
  // TypeScript takes either kind of slash here, but later compares the name with its own spelling.
  const name = file.replaceAll(path.sep, "/");
  let config: TypeScript.ParsedCommandLine;
  try {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
    config = withNewerLibs(ts, ts.getParsedCommandLineOfConfigFile(name, undefined, host)!);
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
