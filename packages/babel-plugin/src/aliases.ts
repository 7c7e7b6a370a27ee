import { createRequire } from "node:module";
import path from "node:path";
import type { Settings } from "./babel-types";
import { passesOf } from "./passes";

type ResolvePath = (specifier: string, importer: string, options: object) => string | null | undefined;

/** Follows imports as babel-plugin-module-resolver will rewrite them. */
export class Aliases {
  private options: { resolvePath?: ResolvePath } | undefined;
  private resolvePath: ResolvePath | undefined;

  constructor(private readonly configFolder: string) {}

  /** Takes the settings under which a file is compiled, and tells whether they differ from the last file's. */
  update({ opts }: Settings): boolean {
    const plugin = passesOf(opts)
      .flat()
      .find(({ key }) => key === "module-resolver");
    const options = plugin?.options as Aliases["options"];
    if (options === this.options) return false;
    this.options = options;
    this.resolvePath = options && (options.resolvePath ?? this.load(opts.cwd ?? this.configFolder));
    return true;
  }

  rewrite = (specifier: string, importer: string): string | undefined =>
    this.resolvePath?.(specifier, importer, { ...this.options, loglevel: "silent" }) ?? undefined;

  private load(cwd: string): ResolvePath | undefined {
    for (const folder of [this.configFolder, cwd]) {
      try {
        return createRequire(path.join(folder, "index.js"))("babel-plugin-module-resolver").resolvePath;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
      }
    }
    return undefined;
  }
}
