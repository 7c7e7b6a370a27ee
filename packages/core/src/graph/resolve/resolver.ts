import { isBuiltin } from "node:module";
import path from "node:path";
import type { InlinerHost } from "../../api";
import type { Problem } from "../../diagnostics/diagnostic";
import { tsconfigNotFound } from "../../diagnostics/texts/input";
import type { Disk } from "../../files/disk";
import { asDeclaration, isDeclaration, isJavaScript, isTypeScript, spellingsOf } from "../../files/extensions";
import { isInstalled } from "../../files/file-filter";
import { memo } from "../../base/memo";
import type { Module } from "../scan/module";
import { NodeResolver } from "./node-resolver";
import type { Packages } from "../../files/packages";
import { sourceOfOutput, usesPlugin } from "../../files/references";
import type { Tsconfig, Tsconfigs } from "../../files/tsconfigs";

export interface Resolution {
  /** A real path. */
  file: string | undefined;
  /** The tsconfigs and package.json files that led there. */
  settings: readonly string[];
  /** Whether it is the built JavaScript of a package, which we do not compile although it may still have its tags. */
  isBuilt?: boolean;
  problem?: Problem;
}

/** Where imports are written. */
interface Place {
  folder: string;
  resolutions: Map<string, Resolution>;
}

export const isRelative = (specifier: string): boolean => /^\.\.?(?:\/|$)/.test(specifier);

const NO_SETTINGS: readonly string[] = [];
const NOWHERE: Resolution = { file: undefined, settings: NO_SETTINGS };

/** Resolves imports as TypeScript and Node do, to the file whose code runs. */
export class Resolver {
  /** For each file that was found, the paths that were tried before it. */
  readonly rivals = new Map<string, Set<string>>();
  private readonly places = new Map<Module, Place>();
  private readonly sharedPlaces = new Map<string, Place>();
  private readonly nodeResolvers = new Map<Tsconfig | undefined, NodeResolver>();

  constructor(
    private readonly disk: Disk,
    private readonly cwd: string,
    private readonly packages: Packages,
    private readonly tsconfigs: Tsconfigs,
    private readonly host: Pick<InlinerHost, "compiles" | "rewrite">,
  ) {}

  resolve(specifier: string, importer: Module): Resolution {
    if (specifier.includes(":") && isBuiltin(specifier)) return NOWHERE;
    const { folder, resolutions } = memo(this.places, importer, () => this.placeOf(importer));
    return memo(resolutions, specifier, () => {
      const actual = (!importer.fromLibrary && this.host.rewrite?.(specifier, importer.file)) || specifier;
      if (!isRelative(actual) && !path.isAbsolute(actual)) return this.resolveName(actual, importer);
      const resolution = this.resolvePath(actual, folder, importer);
      return resolution.file ? resolution : (this.inOtherRoots(actual, folder, importer) ?? resolution);
    });
  }

  /** Files of one kind in one folder share their answers, unless references may put them in different projects. */
  private placeOf(importer: Module): Place {
    const folder = path.dirname(importer.facts.path);
    const key = `${folder}\0${path.extname(importer.file)}\0${importer.fromLibrary}`;
    const isShared = importer.fromLibrary || !this.tsconfigs.mayDiffer(importer.facts.path);
    const place = (): Place => ({ folder, resolutions: new Map() });
    return isShared ? memo(this.sharedPlaces, key, place) : place();
  }

  private resolvePath(specifier: string, folder: string, importer: Module): Resolution {
    const target = path.resolve(folder, specifier);
    const found = this.fileAt(target, importer, /(?:^|\/)\.{0,2}$/.test(specifier));
    return importer.fromLibrary ? { file: found, settings: NO_SETTINGS } : this.adopt(found, importer, target);
  }

  /** The folders of `rootDirs` are merged before the code runs. */
  private inOtherRoots(specifier: string, folder: string, importer: Module): Resolution | undefined {
    const tsconfig = this.tsconfigOf(importer);
    if (!tsconfig?.options.rootDirs) return undefined;
    const roots = tsconfig.options.rootDirs.map((root) => path.resolve(path.dirname(tsconfig.file), root));
    const target = path.resolve(folder, specifier);
    const [own] = roots.filter((root) => target.startsWith(root + path.sep)).sort((a, b) => b.length - a.length);
    for (const root of own ? roots : []) {
      const file = this.fileAt(path.join(root, path.relative(own, target)), importer);
      if (file) return { file, settings: tsconfig.files };
    }
    return { file: undefined, settings: tsconfig.files };
  }

  private resolveName(specifier: string, importer: Module): Resolution {
    const tsconfig = this.tsconfigOf(importer);
    const aliases = tsconfig?.aliasesOf(specifier) ?? [];
    const settings = [...(tsconfig?.files ?? [])];
    for (const alias of aliases) {
      const { file } = this.adopt(this.fileAt(alias, importer), importer, alias);
      if (file) return { file, settings };
    }
    const found = isBuiltin(specifier) ? undefined : this.inPackages(specifier, importer, tsconfig);
    const { file, isBuilt } = this.adopt(found, importer);
    const problem = tsconfig?.isMissing && !found && !isBuiltin(specifier) ? absenceOf(tsconfig) : tsconfig?.problem;
    const manifests = [importer.facts.path, found].map((end) => end && this.packages.owner(end)?.file);
    return { file, isBuilt, problem, settings: [...settings, ...manifests.filter((file) => file !== undefined)] };
  }

  /** Turns a file that Node, or the host, would load into the one that we read. `unbuilt` is where it was looked for. */
  adopt(found: string | undefined, importer: Module, unbuilt?: string): Resolution {
    // Only the output of a project needs the tsconfig.
    if (found !== undefined && isTypeScript(found) && !isDeclaration(found))
      return { file: found, settings: NO_SETTINGS };
    const tsconfig = found !== undefined && isInstalled(found, this.cwd) ? undefined : this.tsconfigOf(importer);
    const output = found ?? unbuilt;
    const source = tsconfig && output && this.sourceInProjects(tsconfig, output);
    if (tsconfig && source) {
      const projects = [tsconfig, ...this.tsconfigs.referenced(tsconfig)];
      return { file: this.disk.realPath(source), settings: projects.flatMap((project) => project.files) };
    }
    const isBuilt =
      found !== undefined &&
      isJavaScript(found) &&
      this.packages.owner(found) !== this.packages.owner(importer.facts.path) &&
      this.disk.isFile(asDeclaration(found));
    return { file: found, settings: NO_SETTINGS, isBuilt };
  }

  tsconfigOf(importer: Module): Tsconfig | undefined {
    return importer.fromLibrary ? undefined : this.tsconfigs.of(importer.facts.path);
  }

  /** The source of a file that this project, or one that it refers to, builds. */
  private sourceInProjects(tsconfig: Tsconfig, output: string): string | undefined {
    // Unless the host says for itself which files are compiled, a project must name our plugin.
    const projects = [tsconfig, ...this.tsconfigs.referenced(tsconfig)].filter(
      (project) => this.host.compiles !== undefined || usesPlugin(project),
    );
    const real = this.disk.realPath(output);
    return sourceOfOutput(this.disk, projects, real) ?? sourceOfOutput(this.disk, projects, path.join(real, "index"));
  }

  private fileAt(target: string, importer: Module, isFolder = false): string | undefined {
    const { disk } = this;
    const isTyped = !importer.fromLibrary && isTypeScript(importer.file) && !isInstalled(target, this.cwd);
    const tried: string[] = [];
    const isFile = (file: string): boolean => {
      const isThere = disk.isFile(file);
      if (!isThere) tried.push(file);
      return isThere;
    };
    const firstFile = (file: string): string | undefined =>
      spellingsOf(file, isTyped ? "typescript" : "javascript").find(isFile);
    let found = isFolder ? undefined : firstFile(target);
    if (!found) {
      const hasManifest = isFile(path.join(target, "package.json"));
      const main = hasManifest ? this.nodeResolver(undefined).resolve("./", target, []) : undefined;
      found = firstFile(main ?? path.join(target, "index"));
    }
    if (found === undefined || isDeclaration(found)) return undefined;
    const real = disk.realPath(found);
    for (const file of tried) memo(this.rivals, real, () => new Set<string>()).add(file);
    return real;
  }

  private inPackages(specifier: string, importer: Module, tsconfig: Tsconfig | undefined): string | undefined {
    const node = this.nodeResolver(tsconfig);
    const custom = tsconfig?.options.customConditions ?? [];
    for (const format of formatsOf(importer, tsconfig)) {
      const found = node.resolve(specifier, path.dirname(importer.facts.path), ["node", format, ...custom]);
      if (found === undefined) continue;
      const real = this.disk.realPath(found);
      return isInstalled(real, this.cwd) ? real : (this.fileAt(real, importer) ?? real);
    }
    return undefined;
  }

  /** A package.json names JavaScript, which may not be built yet. */
  private nodeResolver(tsconfig: Tsconfig | undefined): NodeResolver {
    const isPlanned = (file: string): boolean =>
      isJavaScript(file) &&
      !isInstalled(this.disk.realPath(file), this.cwd) &&
      (spellingsOf(file, "typescript").some((spelling) => this.disk.isFile(spelling)) ||
        (tsconfig !== undefined && this.sourceInProjects(tsconfig, file) !== undefined));
    return memo(this.nodeResolvers, tsconfig, () => new NodeResolver(this.disk, isPlanned));
  }
}

function absenceOf({ file }: Tsconfig): Problem {
  return { text: tsconfigNotFound, span: { source: { file, text: "" }, start: 0, end: 0 } };
}

/** Whether the importer will run as an ES module or as CommonJS, the likelier first. */
function formatsOf(importer: Module, tsconfig: Tsconfig | undefined): string[] {
  const emitsImports = /^(?:es|preserve)/i.test(tsconfig?.options.module ?? "") && !/\.c[jt]s$/.test(importer.file);
  return importer.inModulePackage || emitsImports ? ["import", "require"] : ["require", "import"];
}
