import { OptionsError, readOptions, type InlineOptions, type Options } from "@inline-ts/core";
import { libraryNeedsModules, reportNeedsWholeBuild } from "@inline-ts/core/internal";

/** The name of the plugin in every bundler. */
export const NAME = "inline-ts";

/** Refuses wrong options while the bundler's configuration loads. */
export function checkBundlerOptions(options?: InlineOptions): Options {
  const checked = readOptions(options);
  if (checked.library) throw new OptionsError(libraryNeedsModules);
  return checked;
}

/** The same for a host whose workers each see only some files, and none that are cached. */
export function readUnmeasuredOptions(given: InlineOptions | undefined, entry: string): InlineOptions {
  checkBundlerOptions(given);
  if (given?.report || given?.budget) throw new OptionsError(reportNeedsWholeBuild(entry));
  return { ...given, report: false };
}

/** An error or warning for webpack, which would print its stack too. */
export function plainError(message: string): Error {
  return Object.assign(new Error(message), { name: NAME, stack: "" });
}
