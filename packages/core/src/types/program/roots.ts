// A program need not hold every file of its tsconfig: the types of one file come from what it imports, and from the
// globals and augmentations that any file may declare or bring in from a package.
import path from "node:path";
import { append } from "../../base/memo";
import { withoutExtension } from "../../files/extensions";
import { isRelative } from "../../graph/resolve/resolver";
import { scanStatements } from "../../graph/scan/statements";
import { isContained } from "../inputs/outline";
import type { Compiler } from "./load";
import type { Resolver } from "./resolver";

interface Scan {
  text: string;
  isAmbient: boolean;
  specifiers: string[];
}

interface Importer {
  file: string;
  specifier: string;
}

/** Finds the listed files that every program of a project must start from. */
export class CommonRoots {
  readonly #scans = new Map<string, Scan>();
  /** All the ways in which a relative import may name a listed file, with no extension. */
  readonly #stems: Set<string>;

  constructor(
    private readonly ts: Compiler,
    private readonly listed: readonly string[],
  ) {
    const stems = listed.map(withoutExtension);
    this.#stems = new Set([...stems, ...stems.filter((it) => it.endsWith("/index")).map(path.posix.dirname)]);
  }

  /** The ambient files, and one importer of each file that is not listed. They keep the order of the list. */
  find(read: (file: string) => string | undefined, resolver: Resolver): string[] {
    const roots = new Set<string>();
    const importers = new Map<string, Importer[]>();
    for (const file of this.listed) {
      const { isAmbient, specifiers } = this.#scan(file, read(file) ?? "");
      if (isAmbient) roots.add(file);
      for (const specifier of specifiers) {
        const target = isRelative(specifier)
          ? path.posix.join(path.posix.dirname(file), specifier)
          : (resolver.resolveAsConfigured(specifier, file) ?? specifier);
        // The extension decides which of a package's `exports` is meant.
        if (!this.#stems.has(withoutExtension(target)))
          append(importers, path.extname(file) + target, { file, specifier });
      }
    }
    // JSX imports its runtime without saying so.
    const withJsx = this.listed.filter((file) => file.endsWith("x")).sort(this.#byImports)[0];
    if (withJsx) roots.add(withJsx);
    for (const candidates of importers.values()) {
      const chosen = candidates.sort((a, b) => this.#byImports(a.file, b.file)).find(this.#isRealImport);
      if (chosen) roots.add(chosen.file);
    }
    return this.listed.filter((file) => roots.has(file));
  }

  /** A root brings in all that it imports. */
  readonly #byImports = (a: string, b: string): number =>
    this.#scans.get(a)!.specifiers.length - this.#scans.get(b)!.specifiers.length;

  /** Our scan also reads comments and strings. */
  readonly #isRealImport = ({ file, specifier }: Importer): boolean => {
    const { importedFiles } = this.ts.preProcessFile(this.#scans.get(file)!.text, true, /\.[cm]?jsx?$/.test(file));
    return importedFiles.some(({ fileName }) => fileName === specifier);
  };

  #scan(file: string, text: string): Scan {
    let scan = this.#scans.get(file);
    if (scan?.text !== text) {
      const specifiers = scanStatements(text).requests.map(({ specifier }) => specifier);
      this.#scans.set(file, (scan = { text, specifiers, isAmbient: !isContained(file, text) }));
    }
    return scan;
  }
}
