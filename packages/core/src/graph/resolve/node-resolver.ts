import path from "node:path";
import type * as EnhancedResolve from "enhanced-resolve";
import type { Disk } from "../../files/disk";
import { memo } from "../../base/memo";

const EXTENSIONS = [".js", ".ts", ".tsx", ".jsx", ".mjs", ".mts", ".cjs", ".cts"];

/** Node's algorithm for packages, their `exports` and their `imports`. */
export class NodeResolver {
  private readonly resolvers = new Map<string, EnhancedResolve.Resolver>();
  private readonly scopes = new Map<string, string>();
  private readonly answers = new Map<string, string | undefined>();
  private readonly manifests = new Map<string, unknown>();
  /** It grows as manifests with more choices are read. */
  private lastAttempt = 0;

  /** `isPlanned` tells of files that count as present because a build will write them. */
  constructor(
    private readonly disk: Disk,
    private readonly isPlanned: (file: string) => boolean,
  ) {}

  resolve(specifier: string, folder: string, conditions: string[]): string | undefined {
    const scope = this.scopeOf(folder);
    return memo(this.answers, `${scope}\0${specifier}\0${conditions}`, () => {
      for (let attempt = 0; attempt <= this.lastAttempt; attempt++) {
        try {
          return this.resolverFor(conditions, attempt).resolveSync({}, scope, specifier) || undefined;
        } catch {
          continue;
        }
      }
      return undefined;
    });
  }

  /**
   * Node takes the first target of a list, and ignores `module`. Where that finds nothing, TypeScript and bundlers go
   * on, so each later attempt sees a manifest with the next targets.
   */
  private manifestFor(attempt: number, text: string): unknown {
    const manifest = JSON.parse(text) as { main?: unknown; module?: unknown; imports?: unknown } | null;
    if (!manifest || typeof manifest !== "object") return manifest;
    const onward = (target: unknown): unknown => {
      if (!target || typeof target !== "object") return target;
      if (!Array.isArray(target)) return Object.fromEntries(Object.entries(target).map(([k, v]) => [k, onward(v)]));
      this.lastAttempt = Math.max(this.lastAttempt, target.length - 1);
      return target.slice(Math.min(attempt, target.length - 1)).map(onward);
    };
    if (manifest.module && !manifest.main) this.lastAttempt = Math.max(this.lastAttempt, 1);
    const main = manifest.main ?? (attempt > 0 ? manifest.module : undefined);
    return { ...manifest, main, imports: onward(manifest.imports) };
  }

  /** The nearest folder that can make a difference to the answer. All folders below it share their answers. */
  private scopeOf(folder: string): string {
    return memo(this.scopes, folder, () => {
      const parent = path.dirname(folder);
      const matters =
        this.disk.isFile(path.join(folder, "package.json")) || this.disk.isDirectory(path.join(folder, "node_modules"));
      return matters || parent === folder ? folder : this.scopeOf(parent);
    });
  }

  private resolverFor(conditionNames: string[], attempt: number): EnhancedResolve.Resolver {
    return memo(this.resolvers, `${attempt} ${conditionNames}`, () => {
      const { ResolverFactory } = require("enhanced-resolve") as typeof EnhancedResolve;
      return ResolverFactory.createResolver({
        fileSystem: this.fileSystem(attempt) as EnhancedResolve.FileSystem,
        useSyncFileSystemCalls: true,
        symlinks: false,
        conditionNames,
        extensions: EXTENSIONS,
      });
    });
  }

  /** The calls that the resolver makes, answered by the disk so that a change to any of them is noticed. */
  private fileSystem(attempt: number): unknown {
    const missing = Object.assign(new Error("No such file"), { code: "ENOENT" });
    return {
      statSync: (file: string) => {
        const isDirectory = this.disk.isDirectory(file);
        if (!isDirectory && !this.disk.isFile(file) && !this.isPlanned(file)) throw missing;
        return { isFile: () => !isDirectory, isDirectory: () => isDirectory };
      },
      readJsonSync: (file: string) => {
        const text = this.disk.text(file);
        if (text === undefined) throw missing;
        return memo(this.manifests, `${attempt} ${file}`, () => this.manifestFor(attempt, text));
      },
    };
  }
}
