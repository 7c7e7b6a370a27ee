import { OptionsError, readOptions, type InlineOptions, type Options } from "@inline-ts/core";
import { libraryNeedsModules } from "@inline-ts/core/internal";

/** Refuses wrong options while the bundler's configuration loads. */
export function checkBundlerOptions(options?: InlineOptions): Options {
  const checked = readOptions(options);
  if (checked.library) throw new OptionsError(libraryNeedsModules);
  return checked;
}
