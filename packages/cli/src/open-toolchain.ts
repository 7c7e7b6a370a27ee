import { openClassicToolchain } from "./classic/toolchain";
import { UsageError } from "./exit";
import type { Flags } from "./flags";
import { openNativeToolchain } from "./native/toolchain";
import type { Toolchain } from "./project/toolchain";
import { findTsconfig } from "./project/workspace";

/** Reads the project at a path, or the nearest one, with the TypeScript that is to compile it. */
export function openToolchain(flags: Flags, project: string | undefined = flags.project): Toolchain {
  const tsconfig = findTsconfig(project);
  let classic: Toolchain | undefined;
  function isValidForSix(): boolean {
    try {
      classic = openClassicToolchain(tsconfig, flags);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
    return classic !== undefined;
  }
  return openNativeToolchain(tsconfig, flags, isValidForSix) ?? classic ?? openClassicToolchain(tsconfig, flags);
}
