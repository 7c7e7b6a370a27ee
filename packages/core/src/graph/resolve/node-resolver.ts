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

  /** `isPlanned` tells of files that count as present because a build will write them. */
  constructor(
    private readonly disk: Disk,
    private readonly isPlanned: (file: string) => boolean,
  ) {}

  resolve(specifier: string, folder: string, conditions: string[]): string | undefined {
    const scope = this.scopeOf(folder);
    return memo(this.answers, `${scope}\0${specifier}\0${conditions}`, () => {
      try {
        return this.resolverFor(conditions).resolveSync({}, scope, specifier) || undefined;
      } catch {
        return undefined;
      }
    });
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

  private resolverFor(conditionNames: string[]): EnhancedResolve.Resolver {
    return memo(this.resolvers, String(conditionNames), () => {
      const { ResolverFactory } = require("enhanced-resolve") as typeof EnhancedResolve;
      return ResolverFactory.createResolver({
        fileSystem: this.fileSystem() as EnhancedResolve.FileSystem,
        useSyncFileSystemCalls: true,
        symlinks: false,
        conditionNames,
        extensions: EXTENSIONS,
      });
    });
  }

  /** The calls that the resolver makes, answered by the disk so that a change to any of them is noticed. */
  private fileSystem(): unknown {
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
        return memo(this.manifests, file, () => JSON.parse(text));
      },
    };
  }
}
