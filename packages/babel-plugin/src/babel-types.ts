import type * as Babel from "@babel/core";
import type { PlainMap } from "@inline-ts/core";

/** What Babel 7 and 8 both hand to a plugin. */
export type Api = Babel.ConfigAPI &
  Pick<typeof Babel, "parseSync" | "transformFromAstSync"> & { addExternalDependency(file: unknown): void };

/** The file that Babel is compiling. */
export interface File extends Omit<Babel.BabelFile, "inputMap" | "metadata"> {
  /** `toObject` is for Babel's generator, `sourcemap` for coverage plugins. */
  inputMap: { sourcemap: PlainMap; toObject(): PlainMap | undefined } | null;
  metadata: object;
}

/** What is known of a file before it is parsed. */
export type Settings = Pick<File, "opts">;
