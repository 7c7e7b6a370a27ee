import path from "node:path";
import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import type { SourceText } from "../../diagnostics/span";
import type { Asker } from "../inputs/index";
import { Readings } from "../inputs/readings";
import { systemOf } from "../inputs/system";
import type { Config } from "./config";
import { filesBehind, isInstalled } from "./imports";
import type { Compiler } from "./load";
import { Resolver } from "./resolver";
import { CommonRoots } from "./roots";
import { holds, typingOf, type Typing } from "./typing";

/** Parsed files of packages and of the standard library, which all projects with equal settings share. */
const installedFiles = new WeakMap<Compiler, Map<string, TypeScript.SourceFile>>();

/** Each of them costs a new checker. Past this many, the program takes in all the listed files. */
const MOST_ASKERS = 2;

/** A program of our own that keeps up with edits. It is rebuilt only when a file that the question can see has changed. */
export class TypedProject {
  readonly #config: Config;
  readonly #settings: string;
  readonly #readings = new Readings({});
  /** Sources of libraries, which are on no disk. They stay, so that the next file needs no new program. */
  readonly #librarySources = new Map<string, SourceText>();
  /** The files found unchanged in the present epoch. Looking at each for every transform would be quadratic. */
  readonly #unchanged = new Set<TypeScript.SourceFile>();
  readonly #commonRoots: CommonRoots;
  /** The files that have asked and were not in the program yet. */
  readonly #askers = new Set<string>();
  #epoch: object | undefined;
  #resolver: Resolver | undefined;
  #typing: Typing | undefined;

  /** `provided` is the host's program, whose parsed files this one shares. */
  constructor(
    private readonly ts: Compiler,
    config: Config,
    private readonly provided?: TypeScript.Program,
  ) {
    this.#config = {
      ...config,
      options: {
        ...config.options,
        // Without it, `string | null` is read as `string`.
        strictNullChecks: true,
        allowJs: true,
        allowNonTsExtensions: true,
        noResolve: false,
        noEmit: true,
        plugins: undefined,
      },
    };
    this.#commonRoots = new CommonRoots(ts, config.rootNames);
    this.#settings = ts.createDocumentRegistry().getKeyForCompilationSettings(this.#config.options);
  }

  /** A program that has these very texts, and the present text of all that they import. The first is being compiled. */
  typingWith(sources: readonly SourceText[], { host, epoch, use }: Asker): Typing {
    use.readings.add(this.#readings);
    if (!this.#readings.refresh(host, epoch)) this.#resolver = undefined;
    if (epoch !== this.#epoch) this.#unchanged.clear();
    // A host that reports no edits may be waiting for one whenever it lets the event loop run.
    if (!host.isFrozen && !host.reportsEdits) queueMicrotask(() => this.#unchanged.clear());
    this.#epoch = epoch;

    for (const source of sources) {
      if ("fromLibrary" in source && source.fromLibrary) this.#librarySources.set(source.file, source);
    }
    const given = new Map([...this.#librarySources.values(), ...sources].map((it) => [it.file, it.text]));
    const read = (name: string): string | undefined => {
      const file = path.normalize(name);
      // Also if another text is given, or the readings would change with every file that asks.
      const found = this.#readings.ask("text", file);
      return given.get(file) ?? this.provided?.getSourceFile(name)?.text ?? found;
    };

    const known = this.#typing;
    const seen =
      known && this.#resolver ? [...filesBehind(known, sources)].filter((it) => !this.#unchanged.has(it)) : [];
    const isCurrent = (file: TypeScript.SourceFile): boolean => read(file.fileName) === file.text;
    if (this.#resolver && known && sources.every((it) => holds(known, it)) && seen.every(isCurrent)) {
      // The text that the host gave for a file may not be what the next transform finds on the disk.
      for (const file of seen) if (!given.has(path.normalize(file.fileName))) this.#unchanged.add(file);
      return known;
    }
    this.#unchanged.clear();

    const { ts } = this;
    const oldProgram = this.#resolver && known?.program;
    const compilerHost = this.#compilerHost(read);
    const asked = [...given.keys()].map((it) => it.replaceAll(path.sep, "/"));
    if (!known?.program.getSourceFile(sources[0].file)) this.#askers.add(sources[0].file.replaceAll(path.sep, "/"));
    const others = this.#config.rootNames.filter((it) => this.#askers.size > MOST_ASKERS || this.#askers.has(it));
    // Under ts-patch, `createProgram` would run the plugins again.
    const create = (ts as Compiler & { originalCreateProgram?: Compiler["createProgram"] }).originalCreateProgram;
    const program = (create ?? ts.createProgram)({
      // The common roots come first, so that declarations merge in one order whichever files have asked.
      rootNames: [...new Set([...this.#commonRoots.find(read, this.#resolver!), ...others, ...asked])],
      options: this.#config.options,
      host: compilerHost,
      oldProgram,
    });
    return (this.#typing = typingOf(ts, program));
  }

  #compilerHost(read: (name: string) => string | undefined): TypeScript.CompilerHost {
    const { ts } = this;
    const resolver = (this.#resolver ??= new Resolver(ts, this.#config, this.#readings));
    return {
      ...ts.createCompilerHost(this.#config.options),
      ...systemOf(ts, this.#readings, this.#config.folder),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      readDirectory: undefined,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      getSourceFile: (name, how) => {
        const text = read(name);
        return text === undefined ? undefined : this.#parse(name, text, how);
      },
      resolveModuleNameLiterals: (literals, importer, _reference, options, file) =>
        literals.map((it) => resolver.resolve(it.text, importer, ts.getModeForUsageLocation(file, it, options))),
    };
  }

  #parse(name: string, text: string, how: Parameters<Compiler["createSourceFile"]>[2]): TypeScript.SourceFile {
    const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
    const shared = memo(installedFiles, this.ts, () => new Map<string, TypeScript.SourceFile>());
    const key = `${this.#settings}\0${name}`;

    const file =
      [this.provided?.getSourceFile(name), this.#typing?.program.getSourceFile(name), shared.get(key)].find(
        // A package that is installed twice has stand-ins for its files, which belong to one program.
        (it) => it?.text === text && it.impliedNodeFormat === format && !("redirectInfo" in it),
      ) ?? this.ts.createSourceFile(name, text, how);
    if (isInstalled(name)) shared.set(key, file);
    return file;
  }
}
