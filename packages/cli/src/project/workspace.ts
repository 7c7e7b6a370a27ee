import fs from "node:fs";
import path from "node:path";
import { readOptions, type InlineOptions, type Options } from "@inline-ts/core";
import { nearestTsconfig, tsconfigAt } from "@inline-ts/core/internal";
import { UsageError } from "../exit";
import { withFlags, type Flags } from "../flags";
import type { Finding } from "../output/findings";
import { shown } from "../output/print";

/** A tsconfig as any version of TypeScript reads it. */
export interface ConfiguredProject {
  tsconfig: string;
  /** The tsconfigs that it refers to. */
  references: string[];
  /** Those of its plugin entry, without the flags. They are not checked yet. */
  ownOptions: InlineOptions;
}

/** The project that the command was called for, with those that it refers to. */
export interface Workspace<Project extends ConfiguredProject = ConfiguredProject> {
  main: Project;
  /** Each comes after those that it refers to, so `main` is the last. */
  projects: Project[];
  /** The folder of the main tsconfig. */
  root: string;
  /** The main project's, with the flags. Their `report` and `budget` cover all the projects. */
  options: Options;
}

/** Flags that would make several projects write to one place, or read from it. */
const OF_ONE_PROJECT = /^--(?:outDir|outFile|rootDir|declarationDir|tsBuildInfoFile)$/i;

/** `read` is told whether tsc's flags apply to a project: to the main one, and under `--build` to all. */
export function readWorkspace<Project extends ConfiguredProject>(
  tsconfig: string,
  flags: Flags,
  read: (tsconfig: string, takesFlags: boolean) => Project,
): Workspace<Project> {
  const projects: Project[] = [];

  function visit(file: string, referrers: string[]): void {
    if (referrers.includes(file)) {
      throw new UsageError(`The project references form a cycle: ${[...referrers, file].map(shown).join(" → ")}.`);
    }
    if (projects.some((project) => project.tsconfig === file)) return;
    const project = read(file, file === tsconfig || Boolean(flags.build));
    readOptions(withFlags(project.ownOptions, flags));
    for (const reference of project.references) visit(reference, [...referrers, file]);
    projects.push(project);
  }

  visit(tsconfig, []);
  const shared = flags.build && projects.length > 1 && flags.ofCompiler.find((flag) => OF_ONE_PROJECT.test(flag));
  if (shared) throw new UsageError(`With --build, ${shared} would apply to every project. Leave out one of the two.`);
  const main = projects.at(-1)!;
  return { main, projects, root: path.dirname(tsconfig), options: readOptions(withFlags(main.ownOptions, flags)) };
}

export function findTsconfig(given: string | undefined): string {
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

/** A fault in a tsconfig, in one line. */
export function faultInTsconfig(tsconfig: string, { file = tsconfig, line, column, message }: Finding): UsageError {
  return new UsageError(`${shown(file)}${line ? `:${line}:${column}` : ""}: ${message.replace(/\s*\n\s*/g, " ")}`);
}

/** These make tsc do something other than compile. */
const COMMANDS_OF_TSC = /^(?:--(?:init|all|showConfig|listFilesOnly|help|version)|-\?)$/i;

/** Refuses what a compiler found wrong with tsc's flags, and what only tsc itself can do. */
export function checkCompilerFlags({ ofCompiler }: Flags, faults: Finding[], fileNames: readonly string[]): void {
  if (faults.length > 0) throw new UsageError(faults[0].message.replace(/\s*\n\s*/g, " "));
  const command = ofCompiler.find((flag) => COMMANDS_OF_TSC.test(flag));
  if (command) throw new UsageError(`${command} compiles nothing, so run tsc for it.`);
  if (fileNames.length > 0) {
    throw new UsageError(`The command takes a project, not files such as ${shown(fileNames[0])}. Name one with -p.`);
  }
}
