// A question to a bundler's resolver crosses into another process or thread, and costs more than the bundler spends on
// a whole file. Most imports need none: `./cart.js` in a folder whose only `cart` is `cart.ts` means that file to
// every resolver, unless something in the configuration redirects it.
import fs from "node:fs";
import path from "node:path";
import { memo } from "@inline-ts/core/internal";

/** What the configuration of a build does to relative imports. */
export interface ResolveRules {
  /** Those that the bundler tries after a path. */
  extensions: readonly string[];
  /** Whether an alias, an external or a plugin may have a say about an import. */
  mayRedirect(specifier: string): boolean;
}

/** No query, no fragment, and a name at the end. */
const PLAIN_PATH = /^\.\.?\/(?:[^?#\\]*\/)?[^?#\\/.][^?#\\/]*$/;
const JAVASCRIPT_EXTENSION = /\.[cm]?jsx?$/;
const CODE_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** What all spellings of an import share. It is in lower case, as some file systems compare names. */
const stemOf = (name: string): string => name.split(".", 1)[0].toLowerCase();

interface Folder {
  path: string;
  /** The answers for the files in it, by specifier. */
  resolved: Map<string, string | undefined>;
  /** By `stemOf` their names. */
  entries: Map<string, fs.Dirent[]>;
  /** Whether a package.json in or above it has a `browser` field, which may swap files. */
  maySwap: boolean;
}

const hasManifest = (entries: Folder["entries"]): boolean =>
  !!entries.get("package")?.some(({ name }) => name.toLowerCase() === "package.json");

/** The folders of a project as they are in one build. */
export class FolderIndex {
  private readonly folders = new Map<string, Folder>();
  /** The imports of one file come in a row. */
  private last?: { importer: string; folder: Folder };
  private readonly endings: string[];

  constructor(private readonly rules: ResolveRules) {
    this.endings = ["", ...new Set([...rules.extensions, ...CODE_EXTENSIONS])];
  }

  /** The only file that an import can mean, or `undefined` if the bundler must be asked. */
  readonly resolve = (specifier: string, importer: string): string | undefined => {
    if (specifier[0] !== ".") return undefined;
    if (importer !== this.last?.importer) this.last = { importer, folder: this.folderAt(path.dirname(importer)) };
    const { folder } = this.last;
    if (folder.resolved.has(specifier)) return folder.resolved.get(specifier);
    const isSure = !folder.maySwap && PLAIN_PATH.test(specifier) && !this.rules.mayRedirect(specifier);
    const file = isSure ? this.soleFile(path.resolve(folder.path, specifier)) : undefined;
    folder.resolved.set(specifier, file);
    return file;
  };

  private soleFile(target: string): string | undefined {
    const [folder, name] = [path.dirname(target), path.basename(target)];
    const { entries, maySwap } = this.folderAt(folder);
    const near = entries.get(stemOf(name)) ?? [];
    const meant =
      near.length > 1 ? near.filter((each) => this.mayMean(name.toLowerCase(), each.name.toLowerCase())) : near;
    const entry = meant[0];
    if (meant.length !== 1 || maySwap || !this.mayMean(name, entry.name)) return undefined;
    const found = target.slice(0, -name.length) + entry.name;
    if (entry.isFile()) return found;
    return entry.isDirectory() && !hasManifest(this.folderAt(found).entries)
      ? this.soleFile(path.join(found, "index"))
      : undefined;
  }

  private mayMean(written: string, name: string): boolean {
    if (name.startsWith(written) && this.endings.includes(name.slice(written.length))) return true;
    const stem = written.replace(JAVASCRIPT_EXTENSION, "");
    return name.startsWith(stem) && CODE_EXTENSIONS.includes(name.slice(stem.length));
  }

  private folderAt(folder: string): Folder {
    return memo(this.folders, folder, () => ({ path: folder, resolved: new Map(), ...this.read(folder) }));
  }

  private read(folder: string): Pick<Folder, "entries" | "maySwap"> {
    const entries = new Map<string, fs.Dirent[]>();
    try {
      for (const entry of fs.readdirSync(folder, { withFileTypes: true }))
        memo(entries, stemOf(entry.name), () => []).push(entry);
      if (hasManifest(entries) && /"browser"\s*:\s*\{/.test(fs.readFileSync(`${folder}/package.json`, "utf8")))
        return { entries, maySwap: true };
    } catch {
      return { entries, maySwap: true };
    }
    const parent = path.dirname(folder);
    return { entries, maySwap: parent !== folder && this.folderAt(parent).maySwap };
  }
}
