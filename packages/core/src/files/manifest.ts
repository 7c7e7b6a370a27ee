// Which files a package.json names, and for which platforms.
import path from "node:path";
import { fieldsOf } from "../base/json";
import type { Package } from "./packages";

/** The conditions that choose another program, where others choose only a module format or the types. */
const PLATFORM =
  /^(?:browser|node|node-addons|deno|bun|worker|workerd|edge-light|electron|react-native|react-server|development|production)$/;

/** A file that an entry point may lead to. `platforms` are the conditions on the way. */
interface Target {
  pattern: string;
  platforms: string;
}

function targetsIn(value: unknown, platforms = ""): Target[] {
  if (typeof value === "string") return [{ pattern: path.posix.normalize(value), platforms }];
  return Object.entries(value ?? {}).flatMap(([key, inner]) =>
    key === "types" ? [] : targetsIn(inner, PLATFORM.test(key) ? `${platforms} ${key}` : platforms),
  );
}

export class Manifest {
  /** By subpath, such as `"."`, by private name, such as `"#crypto"`, or by the file that `browser` replaces. */
  private readonly entries = new Map<string, Target[]>();
  /** Whether other packages may import any file by its path, and all tools load the same build. */
  readonly isOpen: boolean;

  constructor(
    private readonly owner: Package,
    text: string,
  ) {
    const { main = "index.js", module = main, browser, exports, imports, "react-native": native } = fieldsOf(text);
    const hasSubpaths = Object.keys(exports ?? {}).some((key) => key.startsWith("."));
    const swaps = typeof browser === "object" ? Object.entries(browser ?? {}) : [];
    const fields = { main, module, browser: swaps.length > 0 ? undefined : browser, "react-native": native };
    const subpaths = hasSubpaths ? exports : { ".": exports ?? fields };
    for (const [key, value] of Object.entries({ ...(subpaths as object), ...(imports as object) }))
      this.entries.set(key, targetsIn(value));
    for (const [file, other] of swaps)
      this.entries.set(`browser ${file}`, targetsIn({ default: file, browser: other || "an empty module" }));
    this.isOpen = exports === undefined && new Set(targetsIn([main, module]).map(({ pattern }) => pattern)).size === 1;
  }

  /** A file that another platform loads in place of this one. */
  variantOf(file: string): string | undefined {
    for (const targets of this.entries.values()) {
      const own = targets.filter((target) => this.matches(target, file));
      const other = own.length > 0 && targets.find(({ platforms }) => own.every((it) => it.platforms !== platforms));
      if (other) return other.pattern;
    }
    return undefined;
  }

  private matches({ pattern }: Target, file: string): boolean {
    const relative = path.relative(this.owner.folder, file).replaceAll(path.sep, "/");
    const [before, after] = pattern.split("*");
    if (after !== undefined) return relative.startsWith(before) && relative.endsWith(after);
    return [pattern, `${pattern}.js`, path.posix.join(pattern, "index.js")].includes(relative);
  }
}
