import path from "node:path";
import type { Problem } from "../diagnostics/diagnostic";
import { findPureModules } from "./load-order/droppable";
import { markerNamed, type Binding, type Finding } from "./exports/exports";
import { asJavaScript, isDeclaration } from "../files/extensions";
import { withTsconfigAsWarning } from "../files/tsconfig-text";
import { matcherOf } from "../files/file-filter";
import { findImport } from "./import-of";
import type { Knowledge, KnowledgeKeeper, Unchecked } from "./knowledge";
import { memo } from "../base/memo";
import type { Module } from "./scan/module";
import { hasConstEnum } from "./scan/names";
import { mentionsOfTags } from "../policy/near-misses";
import type { Edge, Swap } from "./resolve/snapshot";
import { survey, type Survey } from "./survey";
import { isSwappedOut, platformVariantOf, swapsBehind } from "./variants";
import type { ExportOrigin, ImportWay, Listed, ModuleView, ResolvedExport, Source } from "./view";

/** The graph as one transform sees it. Every `Source` that it hands out is a `Module`. */
export class FileView implements ModuleView {
  readonly source: Module;
  private readonly files = new Set<string>();
  private readonly found = new Set<Problem>();
  private readonly rechecked = new Set<string>();
  private readonly variants = new Map<Source, string | undefined>();
  private unchecked: Unchecked;
  private surveyed?: Survey;
  private cyclic?: boolean;
  private swaps?: Swap[];

  constructor(
    private readonly keeper: KnowledgeKeeper,
    code: string,
    file: string,
  ) {
    this.unchecked = keeper.prepareFor(file, code);
    this.source = keeper.current.snapshot.moduleWithText(file, code);
  }

  get isIncluded(): boolean {
    return this.source.isCompiled;
  }

  mayNeedWork(): boolean {
    this.surveyed ??= this.fresh(
      (knowledge) => survey(this.source, knowledge),
      (found) => this.isOutdated(found),
    );
    return this.surveyed.value;
  }

  mayNeedWarning(): boolean {
    this.mayNeedWork();
    if (this.source.facts.role !== "compiled") return false;
    return this.surveyed!.seesHiddenExports || mentionsOfTags(this.source.text).length > 0;
  }

  resolveImport(from: Source, specifier: string, name: string): ResolvedExport {
    const { target, isMarkers, isSealed } = this.edge(from, specifier);
    if (isMarkers) return this.originOf(markerNamed(name));
    if (target && from !== this.source) this.warnOfFault(from as Module, specifier, target, name);
    const origin = target && this.exportOf(target, name);
    return isSealed && origin && "source" in origin ? { ...origin, forwardsHiddenExports: false } : origin;
  }

  exportOf(source: Source, name: string): ResolvedExport {
    const binding = this.fresh(({ snapshot, tracer, exports }): Finding<Binding> => {
      const module = source === this.source ? this.source : snapshot.moduleAt((source as Module).facts.path);
      const trace = module && name !== "*" ? tracer.trace(module, name) : undefined;
      const isPlain = trace && !trace.mayBeInline && !trace.mayBeOfTaggedModule && !trace.mayBeNamespace;
      if (module && !isPlain) return exports.binding(module, name);
      return { value: { kind: "unknown" }, files: trace?.files ?? [], problems: [] };
    });
    return this.originOf(binding.value);
  }

  entryOf(from: Source, specifier: string, ifMarked?: string): Source | undefined {
    if (ifMarked !== undefined && !this.edge(from, specifier).isListed) {
      // A result depends on all the text of each source that its transform was given.
      const entry = this.resolve(from, specifier);
      return entry && this.declarationOf(entry, ifMarked, false) && entry;
    }
    const { value } = this.fresh(({ snapshot }) => {
      const { target, settings, isSealed } = snapshot.edgeIntoPackages(from as Module, specifier);
      return {
        value: isSealed && !target?.package ? undefined : target,
        files: [...(target?.files ?? []), ...settings],
        problems: [],
      };
    });
    return this.readable(value);
  }

  declarationOf(source: Source, name: string, isAsked: boolean): ExportOrigin | undefined {
    const { value } = this.fresh(({ packages, tracer }): Finding<Binding> => {
      const trace = isAsked || source.package ? undefined : tracer.trace(source as Module, name);
      if (trace && !trace.mayBeInline) return { value: { kind: "unknown" }, files: trace.files, problems: [] };
      return { ...packages.exports.binding(source as Module, name), problems: [] };
    });
    const origin = value.kind === "declared" && this.readable(value.module);
    if (!origin) return undefined;
    const variant = value.barrels.map((barrel) => this.platformVariantOf(barrel)).find(Boolean);
    return { source: origin, name: value.name, forwardsHiddenExports: false, isLate: value.isLate, variant };
  }

  listingOf({ source, name }: ExportOrigin): Listed | undefined {
    if (!source.package?.isListed) return undefined;
    return this.fresh(({ packages }) => packages.listingOf(this.source, source as Module, name)).value;
  }

  importOfExport(source: Source, name: string, isHidden = false): ImportWay | undefined {
    if (source.package)
      return this.fresh(({ packages }) => packages.importOf(this.source, source as Module, name, isHidden)).value;
    const { specifier, loadedBy } = (source !== this.source && this.importOf(source)) || {};
    if (specifier === undefined || loadedBy === undefined) return undefined;
    const entry = this.resolve(this.source, specifier) ?? source;
    const origin = entry === source ? { source, name } : this.declarationOf(entry, name, true);
    return origin?.source === source && origin.name === name ? { specifier, name, loadedBy } : undefined;
  }

  modulesWithMember(from: Source, name: string): Source[] {
    const modules = this.keeper.current.typeReach.modulesWithInlineMembers(from as Module);
    return modules.flatMap((module) => (module.marks.members.has(name) && this.readable(module)) || []);
  }

  enumExportOf(source: Source, name: string): ExportOrigin | undefined {
    // A module that we cannot parse is no fault here: it has no enum that we know of.
    const { value } = this.fresh(({ exports }) => ({ ...exports.binding(source as Module, name), problems: [] }));
    if (value.kind !== "declared" || !(value.name === "*" || hasConstEnum(value.module.text))) return undefined;
    const origin = this.usable(value.module);
    return origin && { source: origin, name: value.name, forwardsHiddenExports: false };
  }

  resolve(from: Source, specifier: string): Source | undefined {
    const { target, isSealed } = this.edge(from, specifier);
    return isSealed ? undefined : this.usable(target);
  }

  mayLeadToTagged(from: Source, specifier: string): boolean {
    const { target } = this.edge(from, specifier);
    if (!target) return false;
    return this.fresh(({ tracer }) => {
      const { mayBeInline, mayBeOfTaggedModule, files } = tracer.trace(target, "*");
      return { value: mayBeInline || mayBeOfTaggedModule, files, problems: [] };
    }).value;
  }

  exportedNames(source: Source): string[] {
    return this.fresh(({ exports }) => exports.allNames(source as Module)).value;
  }

  inlineMemberNames(from: Source): ReadonlySet<string> {
    const modules = this.keeper.current.members.modulesInSightOf(from as Module);
    const names = new Set(modules.flatMap(({ marks }) => [...marks.members]));
    // The survey has the dependencies of the file's own text; these are for the bodies that are pasted into it.
    if (from === this.source) this.mayNeedWork();
    else for (const module of modules) this.dependOnModule(module);
    return names;
  }

  sourceAt(file: string): Source | undefined {
    const { disk, cwd } = this.keeper.around;
    const real = disk.realPath(path.resolve(cwd, file));
    if (real === this.source.facts.path) return this.source;
    const module = this.fresh(({ snapshot }) => {
      const value = isDeclaration(real)
        ? snapshot.moduleBuiltAs(asJavaScript(real), this.source)
        : (snapshot.libraryModuleNamed(real) ?? snapshot.moduleAt(real));
      return { value, files: value?.files ?? [], problems: [] };
    }).value;
    return this.usable(module) ?? (isDeclaration(real) ? this.holderDeclaredIn(real) : undefined);
  }

  /** A package's declarations need not lie beside its code. A wrong guess costs only a guard that fails. */
  private holderDeclaredIn(declarations: string): Module | undefined {
    const { typeReach, snapshot } = this.keeper.current;
    const holders = typeReach.modulesWithInlineMembers(this.source).filter((module) => module.package);
    const name = holders.length > 0 ? snapshot.packages.owner(declarations)?.name : undefined;
    const own = holders.filter(({ facts }) => [facts.packageName, `@types/${facts.packageName}`].includes(name!));
    const stemOf = (file: string): string => path.basename(file).split(".")[0];
    return own.find(({ file }) => stemOf(file) === stemOf(declarations)) ?? own[0];
  }

  importOf(target: Source): { specifier: string; loadedBy: string | undefined } | undefined {
    const knowledge = this.keeper.current;
    const found = findImport(this.source, target as Module, knowledge);
    if (!found) return undefined;
    const { specifier, entry } = found;
    const chain = knowledge.loadOrder.chain(this.source, entry);
    for (const module of chain?.modules ?? knowledge.reach.modules(this.source)) this.dependOnModule(module);
    return {
      specifier,
      loadedBy: knowledge.snapshot.edge(this.source, specifier).isSealed ? undefined : chain?.specifier,
    };
  }

  isDroppable(specifier: string): boolean {
    const { target, isMarkers, isListed, file } = this.edge(this.source, specifier);
    // As to a bundler, the word of a package that it has no side effects is enough.
    if (isListed) return this.keeper.current.snapshot.packages.owner(file!)!.sideEffects?.length === 0;
    if (!target) return isMarkers === true;
    const pure = findPureModules(target, this.keeper.current.snapshot);
    for (const module of pure ?? []) this.dependOnModule(module);
    return pure !== undefined;
  }

  isShakeable(target: Source): boolean {
    const file = (target as Module).facts.path;
    const owner = this.keeper.current.snapshot.packages.owner(file);
    // A library that says it has no side effects at all is taken at its word.
    if (!owner?.sideEffects || (target.fromLibrary && owner.isFreeOfSideEffects)) return false;
    if (target.package && owner.sideEffects.length === 0) return false;
    this.files.add(owner.file);
    const globs = owner.sideEffects.map((glob) => (glob.includes("/") ? glob : `**/${glob}`));
    return !matcherOf(globs, owner.folder)(file);
  }

  isSwappedOut(target: Source): boolean {
    const knowledge = this.keeper.current;
    this.swaps ??= swapsBehind(this.source, knowledge);
    return (
      target !== this.source && !target.package && isSwappedOut(target as Module, this.source, this.swaps, knowledge)
    );
  }

  isBundled(target: Source): boolean {
    return this.fresh(({ packages }) => packages.isBundled(this.source, target as Module)).value;
  }

  platformVariantOf(target: Source): string | undefined {
    if (target.package) return this.fresh(({ packages }) => packages.variantOf(this.source, target as Module)).value;
    return memo(this.variants, target, () => platformVariantOf(target as Module, this.source, this.keeper.current));
  }

  importsBack(target: Source): boolean {
    const { reach, snapshot } = this.keeper.current;
    return (
      !target.fromLibrary &&
      !target.package &&
      reach.leadsTo(target as Module, snapshot.moduleAt(this.source.facts.path) ?? this.source)
    );
  }

  isInCycle(): boolean {
    const { snapshot } = this.keeper.current;
    return (this.cyclic ??= snapshot.requestsThatMayLoad(this.source).some(({ specifier }) => {
      const { target } = snapshot.edge(this.source, specifier);
      return !!target && this.importsBack(target);
    }));
  }

  isInstalled(name: string): boolean {
    for (let folder = this.source.facts.path; folder !== (folder = path.dirname(folder));) {
      const manifest = path.join(folder, "node_modules", name, "package.json");
      if (!this.keeper.around.disk.isFile(manifest)) continue;
      this.files.add(manifest);
      return true;
    }
    return false;
  }

  iteratesByIndex(): boolean {
    return this.fresh(({ snapshot }) => {
      const { options = {}, files = [] } = snapshot.tsconfigOf(this.source) ?? {};
      return { value: /^es[35]$/i.test(options.target ?? "") && !options.downlevelIteration, files, problems: [] };
    }).value;
  }

  dependOn(file: string): void {
    const absolute = path.resolve(this.keeper.around.cwd, file);
    // The source of a library has a path, but no file.
    const library = this.keeper.current.snapshot.libraryModuleNamed(absolute);
    if (library) this.dependOnModule(library);
    else this.files.add(absolute);
  }

  dependencies(): string[] {
    this.mayNeedWork();
    const { files, source } = this;
    const all = [...files].filter((file) => file !== source.file && file !== source.facts.path);
    for (const module of this.surveyed!.distant()) {
      for (const file of module.files) if (!files.has(file) && file !== source.facts.path) all.push(file);
    }
    return all;
  }

  problems(): Problem[] {
    this.mayNeedWork();
    // The engine reports the file's own syntax errors.
    const all = [...this.found].filter(({ text, span }) => span.source !== this.source || text.code !== "syntax-error");
    return this.surveyed!.hasOnlyProblems ? all.map(withTsconfigAsWarning) : all;
  }

  /** Asks a question, again if a file that the answer rests on has changed, and records those files. */
  private fresh<F extends Finding<unknown>>(
    ask: (knowledge: Knowledge) => F,
    hasChanged = ({ files }: F): boolean => this.hasChanged(files),
  ): F {
    let finding = ask(this.keeper.current);
    if (this.unchecked !== "nothing" && hasChanged(finding)) {
      this.unchecked = "nothing";
      finding = ask(this.keeper.current);
    }
    for (const file of finding.files) this.files.add(file);
    for (const problem of finding.problems) this.found.add(problem);
    return finding;
  }

  private hasChanged(files: Iterable<string>): boolean {
    for (const file of files) {
      if (this.rechecked.has(file)) continue;
      this.rechecked.add(file);
      if (this.keeper.recheck(file)) return true;
    }
    return false;
  }

  private isOutdated({ files, distant }: Survey): boolean {
    if (this.unchecked === "bodies") return false;
    const further = this.unchecked === "dependencies" ? distant().flatMap((module) => module.files) : [];
    return [...files, ...further].some((file) => this.keeper.recheckOnDisk(file));
  }

  private edge(from: Source, specifier: string): Edge {
    return this.fresh(({ snapshot }) => {
      const edge = snapshot.edge(from as Module, specifier);
      const files = [...(edge.target?.files ?? []), ...edge.settings];
      return { value: edge, files, problems: edge.problem ? [edge.problem] : [] };
    }).value;
  }

  /** The survey warns of the file's own imports. This is for those of the bodies that are pasted into it. */
  private warnOfFault(from: Module, specifier: string, target: Module, name: string): void {
    // A module of the project gets the warning when it is compiled itself.
    const text = from.fromLibrary && this.keeper.current.tracer.trace(target, name).fault;
    const request = text && from.statements.requests.find((request) => request.specifier === specifier);
    if (request) this.found.add({ text, span: { source: from, start: request.start, end: request.end } });
  }

  private originOf(binding: Binding): ResolvedExport {
    if (binding.kind === "marker") return { marker: binding.name };
    if (binding.kind !== "declared") return undefined;
    const { module, name, barrels, isLate } = binding;
    // The namespace of a barrel that is left alone still leads to inline functions.
    const source = name === "*" ? (this.usable(module) ?? module) : module.isTagged && this.usable(module);
    if (!source) return undefined;
    const forwardsHiddenExports = [...barrels, module].every((way) => way.isCompiled);
    const variant = barrels.map((barrel) => this.platformVariantOf(barrel)).find(Boolean);
    return { source, name, forwardsHiddenExports, isLate, variant };
  }

  /** A module that the engine may read bodies from. */
  private usable(module: Module | undefined): Module | undefined {
    if (!module?.isCompiled) return undefined;
    return module.facts.path === this.source.facts.path ? this.source : module;
  }

  private readable(module: Module | undefined): Module | undefined {
    return module?.package ? module : this.usable(module);
  }

  private dependOnModule(module: Module): void {
    for (const file of module.files) this.files.add(file);
  }
}
