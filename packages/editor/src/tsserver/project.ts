import path from "node:path";
import type TypeScript from "typescript";
import { EditorSession, type InlineOptions } from "@inline-ts/core";
import { isSupportedCompiler, memo, realPathOf } from "@inline-ts/core/internal";
import { optionsOfEntry, optionsOfProject } from "@inline-ts/ts-transformer/plugin-entry";

/** One file of the editor's present program. */
export interface OpenFile {
  session: EditorSession;
  source: TypeScript.SourceFile;
  /** Its absolute path, as the system writes it. */
  file: string;
}

/** Keeps a session in step with the programs of one project, which hold the unsaved texts. */
export class EditedProject {
  private program!: TypeScript.Program;
  /** By real path, which is how the engine asks. */
  private readonly texts = new Map<string, string>();
  private sources: readonly TypeScript.SourceFile[] = [];
  /** Those of `sources`, as they were. A language service may give a file new text in place. */
  private lastTexts: string[] = [];
  private readonly realPaths = new Map<string, string>();
  private session?: EditorSession;
  private settings?: string;

  constructor(
    private readonly ts: typeof TypeScript,
    private readonly info: TypeScript.server.PluginCreateInfo,
  ) {}

  /** Gives `undefined` for a file that is none of ours. Throws an `OptionsError`. */
  open(fileName: string): OpenFile | undefined {
    const program = this.info.languageService.getProgram();
    const source = program?.getSourceFile(fileName);
    const options = program && this.optionsIn(program.getCompilerOptions());
    if (!program || !source || !options || source.isDeclarationFile || !path.isAbsolute(fileName)) return undefined;
    if (program !== this.program) this.follow(program);
    const settings = JSON.stringify(options);
    if (!this.session || settings !== this.settings) this.session = this.createSession(options);
    this.settings = settings;
    return { session: this.session, source, file: path.normalize(source.fileName) };
  }

  /** Those of the entry for tspc, under those of our own entry. With no entry, the plugin is off. */
  private optionsIn(compilerOptions: TypeScript.CompilerOptions): InlineOptions | undefined {
    const { global: isGlobal, ...given } = this.info.config;
    const plugins = (compilerOptions.plugins ?? []) as TypeScript.PluginImport[];
    const entry = plugins.find((each) => each?.name === given.name) ?? (isGlobal && given);
    const tsconfig = compilerOptions.configFilePath as string | undefined;
    return entry ? { tsconfig, ...optionsOfProject(compilerOptions), ...optionsOfEntry(entry) } : undefined;
  }

  private createSession(options: InlineOptions): EditorSession {
    const { ts } = this;
    return new EditorSession(options, {
      cwd: path.normalize(this.info.project.getCurrentDirectory()),
      readFile: (file) => this.texts.get(file),
      // The editor may run a TypeScript whose checker we cannot use. The engine then starts its own.
      typescript: isSupportedCompiler(ts) ? () => ({ ts, program: this.program }) : undefined,
      reportsEdits: true,
    });
  }

  private follow(program: TypeScript.Program): void {
    const hasSameOptions = program.getCompilerOptions() === this.program?.getCompilerOptions();
    const [before, sources] = [this.sources, program.getSourceFiles()];
    this.program = program;
    const pathOf = ({ fileName }: TypeScript.SourceFile): string =>
      memo(this.realPaths, fileName, () => realPathOf(path.resolve(fileName)));
    // A keystroke leaves all other files the same objects, in the same order.
    const isInOrder =
      sources.length === before.length && sources.every((it, at) => it.fileName === before[at].fileName);
    const suspects = isInOrder
      ? sources.filter((it, at) => it !== before[at] || it.text !== this.lastTexts[at])
      : sources;
    const edited = suspects.filter((source) => this.texts.get(pathOf(source)) !== source.text);
    // A package that was built or installed again shows only by its declarations.
    const isOnlyEdited =
      hasSameOptions &&
      sources.length === before.length &&
      edited.every((source) => this.texts.has(pathOf(source)) && !source.isDeclarationFile);
    if (!isInOrder) this.texts.clear();
    for (const source of suspects) this.texts.set(pathOf(source), source.text);
    [this.sources, this.lastTexts] = [sources, sources.map(({ text }) => text)];
    if (!isOnlyEdited) this.session?.invalidate();
    else for (const source of edited) this.session?.invalidate(pathOf(source));
  }
}
