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

interface Folder {
  /** By their names in lower case, as some file systems compare them. */
  entries: Map<string, fs.Dirent[]>;
  /** Whether a package.json in or above it has a `browser` field, which may swap files. */
  maySwap: boolean;
}

/** The folders of a project as they are in one build. */
export class FolderIndex {
  private readonly folders = new Map<string, Folder>();
  private readonly files = new Map<string, string | undefined>();
  private readonly endings: string[];

  constructor(private readonly rules: ResolveRules) {
    this.endings = ["", ...new Set([...rules.extensions, ...CODE_EXTENSIONS])];
  }

  /** The only file that an import can mean, or `undefined` if the bundler must be asked. */
  readonly resolve = (specifier: string, importer: string): string | undefined => {
    if (!PLAIN_PATH.test(specifier) || this.rules.mayRedirect(specifier)) return undefined;
    const folder = path.dirname(importer);
    return memo(this.files, `${folder}\0${specifier}`, () =>
      this.folderAt(folder).maySwap ? undefined : this.soleFile(path.resolve(folder, specifier)),
    );
  };

  private soleFile(target: string): string | undefined {
    const [folder, name] = [path.dirname(target), path.basename(target)];
    const { entries, maySwap } = this.folderAt(folder);
    const stem = name.replace(JAVASCRIPT_EXTENSION, "");
    const names = this.endings.map((ending) => name + ending);
    if (stem !== name) names.push(...CODE_EXTENSIONS.map((extension) => stem + extension));
    const [entry, rival] = new Set(names.flatMap((each) => entries.get(each.toLowerCase()) ?? []));
    if (!entry || rival || maySwap || !names.includes(entry.name)) return undefined;
    const found = path.join(folder, entry.name);
    if (entry.isFile()) return found;
    const hasIndex = entry.isDirectory() && !this.folderAt(found).entries.has("package.json");
    return hasIndex ? this.soleFile(path.join(found, "index")) : undefined;
  }

  private folderAt(folder: string): Folder {
    return memo(this.folders, folder, () => {
      const entries = new Map<string, fs.Dirent[]>();
      try {
        for (const entry of fs.readdirSync(folder, { withFileTypes: true }))
          memo(entries, entry.name.toLowerCase(), () => []).push(entry);
        if (entries.has("package.json") && /"browser"\s*:\s*\{/.test(fs.readFileSync(`${folder}/package.json`, "utf8")))
          return { entries, maySwap: true };
      } catch {
        return { entries, maySwap: true };
      }
      const parent = path.dirname(folder);
      return { entries, maySwap: parent !== folder && this.folderAt(parent).maySwap };
    });
  }
}
