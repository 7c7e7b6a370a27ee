import path from "node:path";
import type * as GetTsconfig from "get-tsconfig";
import type { Problem } from "../diagnostics/diagnostic";
import { Disk } from "./disk";
import { memo } from "../base/memo";
import { findSyntaxError, problemInSettings } from "./tsconfig-text";

/** A tsconfig with all that it extends. */
export interface Tsconfig {
  file: string;
  /** The files that it was read from. */
  files: string[];
  options: NonNullable<GetTsconfig.TsConfigJsonResolved["compilerOptions"]>;
  /** The tsconfigs of the referenced projects. */
  references: string[];
  /** What `paths` and `baseUrl` make of a specifier. */
  aliasesOf(specifier: string): string[];
  includes(file: string): boolean;
  problem?: Problem;
  isMissing?: boolean;
}

/** The nearest file with one of `names` in a folder or above it. */
export function nearestTsconfig(
  folder: string,
  disk: Pick<Disk, "isFile"> = new Disk(),
  names = ["tsconfig.json"],
): string | undefined {
  const found = names.map((name) => path.join(folder, name)).find((file) => disk.isFile(file));
  return found ?? (path.dirname(folder) === folder ? undefined : nearestTsconfig(path.dirname(folder), disk, names));
}

/** The tsconfig that an option or a project reference names, by its own path or that of its folder. */
export function tsconfigAt(fileOrFolder: string, disk: Pick<Disk, "isDirectory"> = new Disk()): string {
  return disk.isDirectory(fileOrFolder) ? path.join(fileOrFolder, "tsconfig.json") : fileOrFolder;
}

/** Finds and reads the tsconfig of a file. */
export class Tsconfigs {
  private readonly byFile = new Map<string, Tsconfig>();
  private readonly nearestByFolder = new Map<string, string | undefined>();
  private readonly referencedBy = new Map<Tsconfig, Tsconfig[]>();

  /** `chosen` is the absolute path in the `tsconfig` option. */
  constructor(
    private readonly disk: Disk,
    private readonly chosen: string | undefined,
  ) {}

  /** As in an editor, a file that a tsconfig leaves to one of its references has the settings of that one. */
  of(file: string): Tsconfig | undefined {
    const found = this.find(file);
    if (found === undefined) return undefined;
    const tsconfig = this.read(found);
    if (tsconfig.references.length === 0 || tsconfig.includes(file)) return tsconfig;
    return this.referenced(tsconfig).find((project) => project.includes(file)) ?? tsconfig;
  }

  /** Whether the files beside this one may have other settings. It parses nothing, since most imports need no tsconfig. */
  mayDiffer(file: string): boolean {
    const found = this.find(file);
    return found !== undefined && (this.disk.text(found)?.includes('"references"') ?? true);
  }

  /** The projects that one refers to, at any depth. */
  referenced(tsconfig: Tsconfig): Tsconfig[] {
    return memo(this.referencedBy, tsconfig, () => {
      const projects = new Set([tsconfig]);
      for (const project of projects) for (const file of project.references) projects.add(this.read(file));
      return [...projects].slice(1);
    });
  }

  private find(file: string): string | undefined {
    const folder = path.dirname(file);
    return (
      this.chosen ??
      memo(this.nearestByFolder, folder, () => nearestTsconfig(folder, this.disk, ["tsconfig.json", "jsconfig.json"]))
    );
  }

  private read(fileOrFolder: string): Tsconfig {
    const file = tsconfigAt(fileOrFolder, this.disk);
    return memo(this.byFile, file, () => readTsconfig(this.disk, this.disk.realPath(file)));
  }
}

/** A cache for get-tsconfig that holds every file, so that texts are decoded, provided by the host and watched as all others are. */
class TextsFromDisk extends Map<string, string> {
  readonly texts = new Map<string, string>();

  constructor(private readonly disk: Disk) {
    super();
  }

  override get(key: string): string | undefined {
    const [, call, file] = /^(readFileSync|existsSync):(.*?)(?::utf8)?$/.exec(key) ?? [];
    if (call === "existsSync") this.disk.realPath(path.resolve(file));
    if (call !== "readFileSync") return undefined;
    const text = this.disk.text(path.resolve(file));
    if (text !== undefined) this.texts.set(path.resolve(file), text);
    return text;
  }
}

function readTsconfig(disk: Disk, file: string): Tsconfig {
  const empty = { file, files: [file], options: {}, references: [], aliasesOf: () => [], includes: () => false };
  const text = disk.text(file);
  if (text === undefined) return { ...empty, isMissing: true };
  const { parseTsconfig, createPathsMatcher, createFilesMatcher } = require("get-tsconfig") as typeof GetTsconfig;
  const cache = new TextsFromDisk(disk);
  let tsconfig: Tsconfig;
  try {
    const result = { path: file, config: parseTsconfig(file, cache) };
    const matchesPath = createPathsMatcher(result);
    const matchesFile = createFilesMatcher(result, true);
    tsconfig = {
      ...empty,
      options: result.config.compilerOptions ?? {},
      references: (result.config.references ?? []).map((project) => path.resolve(path.dirname(file), project.path)),
      aliasesOf: (specifier) => matchesPath?.(specifier).map((alias) => path.resolve(alias)) ?? [],
      includes: (source) => matchesFile(source) !== undefined,
    };
  } catch (error) {
    tsconfig = { ...empty, problem: problemInSettings({ file, text }, (error as Error).message) };
  }
  const files = [...new Set([file, ...cache.texts.keys()])];
  for (const [file, text] of cache.texts) {
    const problem = findSyntaxError({ file, text });
    if (problem) return { ...empty, files, problem };
  }
  return { ...tsconfig, files };
}
