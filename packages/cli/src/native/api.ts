// The part of TypeScript 7's API that the command uses. The compiler runs in a process of its own.
import { createRequire } from "node:module";

/** As parsed, with numbers for enumerations and absolute paths. */
export interface NativeOptions extends Record<string, unknown> {
  outDir?: string;
  declarationDir?: string;
  noEmit?: boolean;
  noEmitOnError?: boolean;
  declaration?: boolean;
  composite?: boolean;
  jsx?: number;
  sourceMap?: boolean;
  inlineSourceMap?: boolean;
  inlineSources?: boolean;
  emitDecoratorMetadata?: boolean;
}

export interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}

export interface NativeConfig {
  fileNames: string[];
  options: NativeOptions;
  projectReferences?: { path: string }[];
  /** As written. An option that is `null` here is missing from `options`. */
  raw?: object;
  errors: NativeDiagnostic[];
}

export interface NativeOutput {
  text: string;
  sourceFileName?: string;
}

export interface NativeEmit {
  diagnostics: readonly NativeDiagnostic[];
  outputFiles: ReadonlyMap<string, NativeOutput>;
}

type Diagnose = (files?: readonly string[]) => readonly NativeDiagnostic[];

export interface NativeProgram {
  id: string;
  getSourceFileNames(): readonly string[];
  getSourceFileMetadata(file: string): { isFromExternalLibrary: boolean } | undefined;
  getSourceFile(file: string): { text: string; externalModuleIndicator: unknown } | undefined;
  getSyntacticDiagnostics: Diagnose;
  getProgramDiagnostics: Diagnose;
  getGlobalDiagnostics: Diagnose;
  getSemanticDiagnostics: Diagnose;
  getDeclarationDiagnostics: Diagnose;
  emitToString(): NativeEmit;
  getJavaScriptEmit(files: readonly string[]): NativeEmit;
}

export interface NativeSnapshot {
  operation: { createdPrograms: NativeProgram[] };
  update(changes: { fileSystem: unknown; ensurePrograms: true }): NativeSnapshot;
  getProgram(id: string): NativeProgram;
  dispose(): void;
}

export interface NativeApi {
  parseConfigFile(file: string): NativeConfig;
  parseCommandLine(args: readonly string[]): NativeConfig;
  getTsBuildInfoEmitOutputFilePath(options: NativeOptions): string | undefined;
  createSnapshot(changes: { createPrograms: object[] }): NativeSnapshot;
  close(): void;
}

export interface NativeCompiler {
  start(): NativeApi;
  /** Texts that stand in for those on the disk. */
  createLayer(files: [name: string, text: string][]): unknown;
}

/** The TypeScript of a project, if it has the API that came with 7.1. */
export function findNativeCompiler(tsconfig: string): NativeCompiler | undefined {
  const load = createRequire(tsconfig);
  try {
    load.resolve("typescript/sync");
  } catch {
    return undefined;
  }
  const { API } = load("typescript/sync") as { API: new (options: { cwd: string }) => NativeApi };
  const { createFileSystemLayer } = load("typescript/fs") as { createFileSystemLayer: NativeCompiler["createLayer"] };
  return { start: () => new API({ cwd: process.cwd() }), createLayer: createFileSystemLayer };
}
