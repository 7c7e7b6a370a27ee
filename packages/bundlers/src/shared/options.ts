import { checkOptions, OptionsError, type InlineOptions, type Options } from "@inline-ts/core";
import { libraryNeedsModules } from "@inline-ts/core/internal";

/** Refuses wrong options while the bundler's configuration loads. */
export function checkBundlerOptions(options?: InlineOptions): Options {
  const checked = checkOptions(options);
  if (checked.library) throw Object.assign(new OptionsError(libraryNeedsModules), { stack: libraryNeedsModules });
  return checked;
}
