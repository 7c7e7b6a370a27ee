import fs from "node:fs";
import path from "node:path";
import { createFileFilter, HostSession, readOptions, type TransformResult } from "@inline-ts/core";
import { isCode, memo } from "@inline-ts/core/internal";
import { hintsFor } from "@inline-ts/ts-transformer/program";
import { withFlags, type Flags } from "../flags";
import type { Finding } from "../output/findings";
import { progress } from "../output/progress";
import type { NativeDiagnostic, NativeOptions, NativeProgram, NativeSnapshot } from "./api";
import type { NativeProject, NativeWorkspace } from "./config";
import { fromNative, readText } from "./findings";

const DECLARATION = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;

/** One project under TypeScript 7. It reads the sources of referenced projects, so those need not be built. */
export class OpenProject {
  readonly snapshot: NativeSnapshot;
  readonly program: NativeProgram;
  /** What the project checks: all files but the sources of its references. */
  readonly files: string[];
  /** What it turns into JavaScript. */
  readonly sources: string[];
  private readonly references: NativeProject[];

  constructor(
    workspace: NativeWorkspace,
    readonly project: NativeProject,
    overrides: NativeOptions = {},
  ) {
    const { fileNames: rootFiles, options, projectReferences } = project.config;
    const settings = { rootFiles, compilerOptions: { ...options, ...overrides }, options: { projectReferences } };
    this.snapshot = workspace.api.createSnapshot({ createPrograms: [settings] });
    this.program = this.snapshot.operation.createdPrograms[0];
    this.references = referencesOf(workspace, project);
    const ofOthers = new Set(this.references.flatMap(({ config }) => config.fileNames));
    const roots = new Set(rootFiles);
    this.files = this.program.getSourceFileNames().filter((file) => !ofOthers.has(file));
    this.sources = this.files
      .filter((file) => isCode(file) && !DECLARATION.test(file))
      .filter((file) => roots.has(file) || !this.program.getSourceFileMetadata(file)?.isFromExternalLibrary)
      .map((file) => path.resolve(file));
  }

  /** As tsc does, it stops at the first kind of check that finds something, since the later ones would only echo it. */
  check(): Finding[] {
    const { program, files } = this;
    const { declaration, composite } = this.project.config.options;
    const checks: (() => readonly NativeDiagnostic[])[] = [
      () => program.getSyntacticDiagnostics(files),
      () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
      () => program.getSemanticDiagnostics(files),
      () => (declaration || composite ? program.getDeclarationDiagnostics(files) : []),
    ];
    progress.show("Checking");
    for (const check of checks) {
      const found = check();
      if (found.length > 0) return found.map(fromNative);
    }
    return [];
  }

  /** The engine for this project. Its questions about types go to TypeScript 6, since 7 cannot instantiate one. */
  createSession(flags: Flags, measure: boolean): HostSession {
    const { tsconfig, ownOptions } = this.project;
    const compiled = new Set(this.sources.map(realPath));
    for (const reference of this.references) {
      const options = readOptions(withFlags(reference.ownOptions, flags));
      const includes = createFileFilter(options, realPath(path.dirname(reference.tsconfig)));
      for (const file of reference.config.fileNames.map(realPath).filter(includes)) compiled.add(file);
    }
    const compiles = (file: string): boolean => compiled.has(file) || this.sources.includes(file);
    const host = { cwd: path.dirname(tsconfig), compiles, isFrozen: true, measure };
    return new HostSession({ tsconfig, ...withFlags(ownOptions, flags) }, host);
  }

  private readonly texts = new Map<string, string>();

  textOf(file: string): string {
    return memo(this.texts, file, () => readText(file));
  }

  transform(session: HostSession, file: string, needsDependencies = false): TransformResult {
    const text = this.textOf(file);
    // Asking sends the file's whole tree over, and a line that starts with either word settles it for the engine too.
    const isModule = /^(?:import|export) /m.test(text)
      ? undefined
      : Boolean(this.program.getSourceFile(file)?.externalModuleIndicator);
    const hints = hintsFor(this.project.config.options, file, isModule);
    return session.transform(text, file, { ...hints, needsDependencies });
  }

  transformAll(session: HostSession, needsDependencies = false): Map<string, TransformResult> {
    return new Map(
      this.sources.map((file, index) => {
        progress.show("Expanding", index + 1, this.sources.length);
        return [file, this.transform(session, file, needsDependencies)];
      }),
    );
  }
}

function realPath(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file);
}

/** At any depth. */
function referencesOf({ projects }: NativeWorkspace, project: NativeProject): NativeProject[] {
  const found = new Set([project]);
  for (const { references } of found) {
    for (const other of projects) if (references.includes(other.tsconfig)) found.add(other);
  }
  return [...found].slice(1);
}
