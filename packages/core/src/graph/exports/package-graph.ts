// Imports and exports through the files of packages too. The rest of the graph stops where a package begins, so that only
// the files on the way to a called function are read.
import path from "node:path";
import { memo } from "../../base/memo";
import { PLATFORM_SUFFIXES, relativeSpecifier } from "../../files/extensions";
import { dottedNamesIn, entriesFor } from "../../policy/packages";
import { Exports, type Finding } from "./exports";
import type { Snapshot } from "../resolve/snapshot";
import type { Module } from "../scan/module";
import type { ImportWay, Listed } from "../view";

/** How an import of a file comes to load a module. */
interface Loading {
  specifier: string;
  /** Whether the host has named each file of a package on the way. Otherwise we resolved it as Node does. */
  isNamedByHost: boolean;
  modules: Module[];
}

const filesOf = (loading: Loading | undefined): string[] => loading?.modules.flatMap(({ files }) => files) ?? [];

export class PackageGraph {
  readonly exports: Exports;
  private readonly loadings = new Map<Module, Map<Module, Loading | undefined>>();

  constructor(private readonly snapshot: Snapshot) {
    this.exports = new Exports({ edge: (from, specifier) => snapshot.edgeIntoPackages(from, specifier) });
  }

  /** The modules with listed methods in the package that an import leads to. */
  holdersBehind(from: Module, specifier: string): Module[] {
    const entry = this.snapshot.typeEdge(from, specifier).isListed ? this.entry(from, specifier) : undefined;
    if (!entry) return [];
    const dotted = entriesFor(this.snapshot.around.listing, entry.facts.packageName).flatMap(([, names]) =>
      dottedNamesIn(names),
    );
    const bindings = dotted.map(([holder]) => this.exports.binding(entry, holder).value);
    const modules = [entry, ...bindings.flatMap((binding) => (binding.kind === "declared" ? binding.module : []))];
    return modules.filter(({ marks }) => marks.members.size > 0);
  }

  /** How the options list an export of a package's module. Specifiers mean what they would in `from`. */
  listingOf(from: Module, module: Module, name: string): Finding<Listed | undefined> {
    const files = new Set<string>();
    const { packageName } = module.facts;
    const gives = (entry: Module | undefined, [first, ...rest]: string[]): boolean => {
      const found = entry && this.exports.binding(entry, first);
      for (const file of found?.files ?? []) files.add(file);
      if (found?.value.kind !== "declared") return false;
      const { value } = found;
      if (rest.length > 0) return value.name === "*" && gives(value.module, rest);
      return value.module === module && value.local === this.localOf(module, name);
    };
    let value: Listed | undefined;
    for (const [specifier, names] of entriesFor(this.snapshot.around.listing, packageName)) {
      const entry = specifier === packageName && names === "*" ? module : this.entry(from, specifier);
      if (names !== "*" && names.some((listed) => gives(entry, listed.split(".")))) value = "by name";
      else if (names === "*" && entry && (entry === module || this.nameIn(entry, module, name))) value ??= "if small";
    }
    return { value, files, problems: [] };
  }

  /** Whether the host takes a package's module into the bundle, under the path that we know it by. */
  isBundled(from: Module, module: Module): Finding<boolean> {
    const loading = this.loadingOf(from, module);
    return {
      value: !!this.snapshot.around.host.bundlesPackages && !!loading?.isNamedByHost,
      files: filesOf(loading),
      problems: [],
    };
  }

  /** A file that the tool which loads the output may take in place of a package's module, or of one on the way to it. */
  variantOf(from: Module, module: Module): Finding<string | undefined> {
    const { packages } = this.snapshot;
    const loading = this.loadingOf(from, module);
    const open = loading?.isNamedByHost ? [] : (loading?.modules ?? [module]).filter((each) => each.package);
    const variants = open.flatMap((each) => {
      const named = packages.manifestOf(packages.owner(each.facts.path)!).variantOf(each.facts.path);
      return named ?? this.snapshot.variantsOf(each, PLATFORM_SUFFIXES).map((file) => path.basename(file));
    });
    return { value: variants[0], files: filesOf(loading), problems: [] };
  }

  /** How `from` can import an export of a package's module, without a change in what loads when. */
  importOf(from: Module, module: Module, name: string, isHidden: boolean): Finding<ImportWay | undefined> {
    const loading = this.loadingOf(from, module);
    const files = filesOf(loading);
    const found = (way?: Pick<ImportWay, "specifier" | "name">): Finding<ImportWay | undefined> => ({
      value: way && { ...way, loadedBy: loading!.specifier },
      files,
      problems: [],
    });
    if (!loading) return found();
    for (const { specifier, mayLoad } of isHidden ? [] : from.statements.requests) {
      const entry = mayLoad ? this.entry(from, specifier) : undefined;
      const exported = entry?.package && specifier === loading.specifier && this.nameIn(entry, module, name);
      if (exported) return found({ specifier, name: exported });
    }
    if (this.isBundled(from, module).value)
      return found({ specifier: relativeSpecifier(from.facts.path, module.facts.path), name });
    if (isHidden) return found();
    const { packageName } = module.facts;
    const owner = this.snapshot.packages.owner(module.facts.path)!;
    const subpaths = [".", ...owner.subpaths];
    if (this.snapshot.packages.manifestOf(owner).isOpen)
      subpaths.push(relativeSpecifier(owner.file, module.facts.path));
    const stem = path.parse(module.facts.path).name;
    const specifiers = subpaths
      .filter((to) => to === "." || to.includes(stem))
      .map((to) => path.posix.join(packageName, to));
    // A package that leaves its files open, or has an entry point for this one.
    const specifier = specifiers.find((each) => this.entry(from, each) === module);
    return found(specifier === undefined ? undefined : { specifier, name });
  }

  private entry(from: Module, specifier: string): Module | undefined {
    return this.snapshot.edgeIntoPackages(from, specifier).target;
  }

  private localOf({ links }: Module, name: string): string | undefined {
    return name === "*" ? name : "exports" in links ? links.exports.get(name)?.name : undefined;
  }

  /** The name under which `entry` passes on an export of `module`. Only the likely names are tried. */
  private nameIn(entry: Module, module: Module, name: string): string | undefined {
    if (entry === module) return name;
    const local = this.localOf(module, name);
    const likely = [name, local, path.parse(module.facts.path).name].filter((each) => each && each !== "*");
    return likely.find((each) => {
      const { value } = this.exports.binding(entry, each!);
      return value.kind === "declared" && value.module === module && value.local === local;
    });
  }

  /** A search by breadth, which ends early: a body's bindings are seldom far from the import that brought it. */
  private loadingOf(from: Module, target: Module): Loading | undefined {
    const known = memo(this.loadings, from, () => new Map<Module, Loading | undefined>());
    return memo(known, target, () => {
      const start = { specifier: "", isNamedByHost: true, modules: [] };
      const reached = new Map<Module, Loading>([[from, start]]);
      for (const [module, way] of reached) {
        for (const { specifier, mayLoad } of module.statements.requests) {
          const { target: next, answer } = mayLoad ? this.snapshot.edgeIntoPackages(module, specifier) : NO_EDGE;
          const isElsewhere =
            next?.package && !next.package.isListed && next.facts.packageName !== target.facts.packageName;
          if (!next || isElsewhere || reached.has(next)) continue;
          reached.set(next, {
            specifier: way.specifier || specifier,
            isNamedByHost: way.isNamedByHost && (!next.package || answer === next.facts.path),
            modules: [...way.modules, next],
          });
          if (next === target) return reached.get(next);
        }
      }
      return undefined;
    });
  }
}

const NO_EDGE = { target: undefined, answer: undefined };
