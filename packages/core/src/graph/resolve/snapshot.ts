import { isBuiltin } from "node:module";
import path from "node:path";
import type { HostAnswer, InlinerHost } from "../../api";
import type { Problem } from "../../diagnostics/diagnostic";
import { readLibraryModule } from "../library/read";
import type { Store } from "../../files/cache/store";
import type { Disk } from "../../files/disk";
import { isCode, isJavaScript, isTypeScript, suffixedSpellingsOf } from "../../files/extensions";
import { isInstalled, type FileFilter } from "../../files/file-filter";
import { MARKER_PACKAGE } from "./markers";
import { memo } from "../../base/memo";
import { Module, type ModuleFacts } from "../scan/module";
import { hasHiddenExport } from "../scan/names";
import type { Request } from "../scan/statements";
import { Packages } from "../../files/packages";
import { isRelative, Resolver, type Resolution } from "./resolver";
import { Tsconfigs, type Tsconfig } from "../../files/tsconfigs";
import { foreignOwner, isListedFile } from "../../files/listed";
import { hasAnyTag } from "../../policy/filter";
import type { Listing } from "../../policy/packages";
import { packageFactsOf } from "./package-facts";

/** The host, the options and the caches, which stay the same from one snapshot to the next. */
export interface Surroundings {
  cwd: string;
  host: InlinerHost;
  disk: Disk;
  isIncluded: FileFilter;
  listing: Listing;
  tsconfig: string | undefined;
  /** The last version of each module, so that one with the same text stays the same object. */
  versions: Map<string, Module>;
  store: Store;
}

/** Where an import leads. */
export interface Edge {
  /** Absent if it leads nowhere, or to code that is neither the project's nor a library's. */
  target?: Module;
  isMarkers?: boolean;
  /** Where it leads, if there is no target. */
  file?: string;
  /** Whether that file is of a package that the option `packages` names. */
  isListed?: boolean;
  /** Whether the target, though we may read it, gets no hidden exports. */
  isSealed?: boolean;
  settings: readonly string[];
  problem?: Problem;
  /** What the host said. */
  answer?: HostAnswer;
}

export interface Swap {
  usual: Module;
  actual: Module | undefined;
}

const TO_MARKERS: Edge = { isMarkers: true, settings: [] };

const givenKey = (file: string): string => `${file}\0given`;
export const packageKey = (file: string): string => `${file}\0package`;

/** The modules and their imports at one time. When any file changes, it is replaced as a whole. */
export class Snapshot {
  readonly packages: Packages;
  private readonly resolver: Resolver;
  private readonly modules = new Map<string, Module | undefined>();
  private readonly packageModules = new Map<string, Module | undefined>();
  private readonly librarySources = new Map<string, Module>();
  private readonly compiledByHost = new Map<string, boolean>();
  /** Only a host can answer two files of a folder differently. Without one, edges are shared as resolutions are. */
  private readonly edges = new Map<Module, Map<string, Edge>>();
  private readonly sharedEdges = new Map<Resolution, Edge>();
  /** By the host's answer. One that names TypeScript means the same for every importer. */
  private readonly edgesToSources = new Map<string, Edge>();
  private readonly swapped = new Map<Module, Swap[]>();
  private readonly variants = new Map<string, string[]>();

  constructor(readonly around: Surroundings) {
    this.packages = new Packages(around.disk, around.cwd);
    const tsconfigs = new Tsconfigs(around.disk, around.tsconfig);
    this.resolver = new Resolver(around.disk, around.cwd, this.packages, tsconfigs, around.host);
  }

  /** The module at a real path. */
  moduleAt(file: string): Module | undefined {
    return memo(this.modules, file, () => {
      const { disk, cwd, isIncluded } = this.around;
      if (!isCode(file)) return undefined;
      const library = isJavaScript(file) ? readLibraryModule(disk, file) : undefined;
      if (library) {
        const module = this.version(file, { ...this.factsOf(file, file, ""), ...library, role: "library" });
        this.librarySources.set(module.file, module);
        return module;
      }
      const text = isInstalled(file, cwd) && !isIncluded(file) ? undefined : disk.text(file);
      if (text === undefined || this.isListed(file, text)) return undefined;
      const facts = this.factsOf(file, file, text);
      return this.version(file, this.hostCompiles(file) ? facts : { ...facts, role: "excluded" });
    });
  }

  /** A file of a package that has no data of a library, read as it is published. */
  packageModuleAt(file: string): Module | undefined {
    return memo(this.packageModules, file, () => {
      const isForeign = foreignOwner(file, this.packages, this.around.cwd) && !this.moduleAt(file)?.fromLibrary;
      const text = isForeign ? this.around.disk.text(file) : undefined;
      return text === undefined ? undefined : this.version(packageKey(file), this.packageFacts(file, file, text));
    });
  }

  /** As `edge`, but it also leads to the files of packages. */
  edgeIntoPackages(from: Module, specifier: string): Edge {
    const edge = this.edge(from, specifier);
    return edge.file === undefined ? edge : { ...edge, target: this.packageModuleAt(edge.file) };
  }

  /** A file with tags that `include` takes in is compiled as the project's are. */
  private isListed(file: string, text?: string): boolean {
    const { listing, cwd, isIncluded, disk } = this.around;
    if (!isListedFile(file, Object.keys(listing), this.packages, cwd)) return false;
    return !isIncluded(file) || !hasAnyTag(text ?? disk.text(file) ?? "");
  }

  private packageFacts(file: string, real: string, text: string): ModuleFacts {
    const facts = packageFactsOf(text, this.packages.owner(real)!, this.around);
    return { ...this.factsOf(file, real, text), role: "package", package: facts };
  }

  /** The module of a library whose source has this path. */
  libraryModuleNamed(file: string): Module | undefined {
    return this.librarySources.get(file);
  }

  /** The module behind built JavaScript: a library's whose source is shipped, or the source in a project that `importer` refers to. */
  moduleBuiltAs(output: string, importer: Module): Module | undefined {
    const { file = output } = this.resolver.adopt(output, importer);
    const module = this.moduleAt(file);
    return file !== output || (module?.fromLibrary && module.isTagged) ? module : undefined;
  }

  /** The module that a host hands in. Its text may differ from the disk's, and its path may go through a link. */
  moduleWithText(file: string, text: string): Module {
    const real = this.around.disk.realPath(file);
    const onDisk = this.moduleAt(real);
    if (onDisk?.facts.role === "compiled" && onDisk.file === file && onDisk.text === text) return onDisk;
    if (!onDisk && this.isListed(real, text)) return this.version(givenKey(file), this.packageFacts(file, real, text));
    const facts = this.factsOf(file, real, text);
    return this.version(givenKey(file), onDisk?.fromLibrary ? { ...facts, role: "excluded" } : facts);
  }

  /** The paths at which a new file would take over an import of `file`. */
  rivalsOf(file: string): string[] {
    return [...(this.resolver.rivals.get(file) ?? [])];
  }

  tsconfigOf(module: Module): Tsconfig | undefined {
    return this.resolver.tsconfigOf(module);
  }

  edge(from: Module, specifier: string): Edge {
    if (specifier === MARKER_PACKAGE) return TO_MARKERS;
    if (!this.around.host.resolve) return this.usualEdge(from, specifier);
    const edges = memo(this.edges, from, () => new Map<string, Edge>());
    return memo(edges, specifier, () => this.resolve(from, specifier, this.askHost(from, specifier)));
  }

  /**
   * Where an import leads the type checker, which asks the host only about what nothing else explains. So the host
   * does not hear of a server whose types a browser imports.
   */
  typeEdge(from: Module, specifier: string): Edge {
    if (specifier === MARKER_PACKAGE) return TO_MARKERS;
    const usual = this.usualEdge(from, specifier);
    if (usual.target || !this.around.host.resolve || isBuiltin(specifier)) return usual;
    if (this.resolver.resolve(specifier, from).file !== undefined) return usual;
    // A relative import of types most likely names a `.d.ts`.
    const isValue = this.requestsThatMayLoad(from).some((request) => request.specifier === specifier);
    return isValue || !isRelative(specifier) ? this.edge(from, specifier) : usual;
  }

  /** The imports that may load a module on the spot. Bundlers drop `import { type A }` unless the tsconfig keeps it. */
  requestsThatMayLoad(from: Module): Request[] {
    const keepsTypes = (): boolean =>
      !this.around.host.resolve || !!this.tsconfigOf(from)?.options.verbatimModuleSyntax;
    return from.statements.requests.filter(({ mayLoad, isOfTypes }) => mayLoad && (!isOfTypes || keepsTypes()));
  }

  /** The imports of `from` that the host sends to other files than they would lead to. */
  swapsIn(from: Module): Swap[] {
    return memo(this.swapped, from, () =>
      this.requestsThatMayLoad(from).flatMap(({ specifier }) => {
        const { answer, target } = this.edge(from, specifier);
        const usual = typeof answer === "string" ? this.resolve(from, specifier, undefined).target : undefined;
        return usual && usual !== target ? [{ usual, actual: target }] : [];
      }),
    );
  }

  /** The files beside a module that a build for one platform runs in its place. */
  variantsOf({ facts }: Module, suffixes: readonly string[]): string[] {
    return memo(this.variants, [facts.path, ...suffixes].join("\0"), () =>
      suffixes
        .flatMap((suffix) => suffixedSpellingsOf(facts.path, suffix))
        .filter((file) => this.around.disk.isFile(file)),
    );
  }

  /** Asks the host again about one file, or about all, and tells whether that changes the graph. */
  isOutdatedByHost(file?: string): boolean {
    const { host, versions } = this.around;
    if (!host.resolve && !host.compiles) return false;
    const modules =
      file === undefined
        ? [...this.edges.keys()]
        : [this.modules.get(file), this.packageModules.get(file), versions.get(givenKey(file))];
    const asked =
      file === undefined ? [...this.compiledByHost.keys()] : [file].filter(() => this.compiledByHost.has(file));
    if (asked.some((file) => host.compiles?.(file) !== this.compiledByHost.get(file))) return true;
    return modules.some((module) => module && this.hasOutdatedEdge(module));
  }

  private hasOutdatedEdge(from: Module): boolean {
    const edges = this.edges.get(from);
    for (const [specifier, edge] of edges ?? []) {
      const answer = this.askHost(from, specifier);
      if (answer === edge.answer) continue;
      const now = this.resolve(from, specifier, answer);
      if (now.target !== edge.target || now.problem !== edge.problem) return true;
      // What was worked out about a package rests on its file, and on whether the host bundles that.
      const isRead = now.isListed || edge.isListed || (edge.file !== undefined && this.packageModules.has(edge.file));
      if (isRead && (now.file !== edge.file || typeof answer !== typeof edge.answer)) return true;
      edges!.set(specifier, now);
      this.swapped.delete(from);
    }
    return false;
  }

  /** Where an import leads if the host has no say. */
  private usualEdge(from: Module, specifier: string): Edge {
    const resolution = this.resolver.resolve(specifier, from);
    return memo(this.sharedEdges, resolution, () => this.edgeTo(resolution, from, undefined));
  }

  private askHost(from: Module, specifier: string): HostAnswer {
    // A library's imports are written for its source, which the host has never seen.
    return from.fromLibrary ? undefined : this.around.host.resolve?.(specifier, from.file);
  }

  private resolve(from: Module, specifier: string, answer: HostAnswer): Edge {
    if (answer === null || (typeof answer === "string" && !path.isAbsolute(answer))) return { answer, settings: [] };
    if (typeof answer !== "string") return this.edgeTo(this.resolver.resolve(specifier, from), from, answer);
    const known = this.edgesToSources.get(answer);
    if (known) return known;
    const file = this.around.disk.realPath(path.resolve(answer));
    const edge = this.edgeTo(this.resolver.adopt(file, from), from, answer);
    if (isTypeScript(file) && isCode(file)) this.edgesToSources.set(answer, edge);
    return edge;
  }

  private edgeTo({ file, isBuilt, settings, problem }: Resolution, from: Module, answer: HostAnswer): Edge {
    const target = file === undefined ? undefined : this.moduleAt(file);
    const isSealed = !!answer && typeof answer === "object" && "sealed" in answer && !target?.fromLibrary;
    const isTakenIn = file !== undefined && isInstalled(file, this.around.cwd) && this.around.isIncluded(file);
    const isOutsideBuild = (isBuilt && !isTakenIn) || (typeof answer === "object" && !isSealed) || from.fromLibrary;
    if (target && (!isOutsideBuild || target.fromLibrary)) return { answer, isSealed, target, settings, problem };
    return { answer, isSealed, file, isListed: file !== undefined && this.isListed(file), settings, problem };
  }

  private hostCompiles(file: string): boolean {
    const { host } = this.around;
    return !host.compiles || memo(this.compiledByHost, file, () => host.compiles!(file));
  }

  private factsOf(file: string, real: string, text: string): ModuleFacts {
    const isOurOutput = isJavaScript(real) && hasHiddenExport(text);
    const { packageName, packageFolder } = this.packages.homeOf(real);
    return {
      file,
      text,
      path: real,
      packageName,
      packageFolder,
      inModulePackage: this.packages.isModule(real),
      isDraft: this.around.host.isEditor,
      role: this.around.isIncluded(real) && !isOurOutput ? "compiled" : "excluded",
    };
  }

  private version(key: string, facts: ModuleFacts): Module {
    const last = this.around.versions.get(key);
    if (last?.hasFacts(facts)) return last;
    const module = new Module(facts, this.around.store);
    this.around.versions.set(key, module);
    return module;
  }
}
