import path from "node:path";
import type { Disk } from "./disk";
import { Manifest } from "./manifest";
import { fieldsOf } from "../base/json";
import { memo } from "../base/memo";

/** A package.json and the fields of it that matter here. */
export interface Package {
  file: string;
  folder: string;
  name?: string;
  isModule: boolean;
  /** The globs of the only files that have side effects, if it says. */
  sideEffects?: string[];
  isFreeOfSideEffects: boolean;
  /** The keys of `exports` that name one subpath each. */
  subpaths: string[];
}

/** Finds the package that a file belongs to. */
export class Packages {
  private readonly byFolder = new Map<string, Package | undefined>();
  private readonly manifests = new Map<Package, Manifest>();

  constructor(
    private readonly disk: Disk,
    private readonly cwd: string,
  ) {}

  nearest(file: string): Package | undefined {
    const folder = path.dirname(file);
    if (folder === file) return undefined;
    return memo(this.byFolder, folder, () => this.read(folder) ?? this.nearest(folder));
  }

  /** The nearest package with a name, since a package.json in a subfolder may only set `type`; else the outermost. */
  owner(file: string): Package | undefined {
    const nearest = this.nearest(file);
    return !nearest || nearest.name !== undefined ? nearest : (this.owner(nearest.folder) ?? nearest);
  }

  manifestOf(owner: Package): Manifest {
    return memo(this.manifests, owner, () => new Manifest(owner, this.disk.text(owner.file) ?? "{}"));
  }

  isModule(file: string): boolean {
    if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
    return this.nearest(file)?.isModule ?? false;
  }

  /** Where a file belongs. With no package.json, that is the project's folder. */
  homeOf(file: string): { packageName: string; packageFolder: string } {
    const owner = this.owner(file);
    return { packageName: owner?.name ?? "", packageFolder: owner?.folder ?? this.cwd };
  }

  private read(folder: string): Package | undefined {
    const file = path.join(folder, "package.json");
    const text = this.disk.text(file);
    if (text === undefined) return undefined;
    const { name, type, sideEffects, exports } = fieldsOf(text);
    return {
      file,
      folder,
      name: typeof name === "string" ? name : undefined,
      isModule: type === "module",
      sideEffects:
        sideEffects === false ? [] : Array.isArray(sideEffects) ? sideEffects.map(String).filter(Boolean) : undefined,
      isFreeOfSideEffects: sideEffects === false,
      subpaths: Object.keys(exports ?? {}).filter((key) => key.startsWith("./") && !key.includes("*")),
    };
  }
}
