import { OptionsError, readOptions, type InlineOptions } from "@inline-ts/core";
import { libraryNeedsModules, reportNeedsWholeBuild } from "@inline-ts/core/internal";

/** Checks the options of a host whose workers each see only some files, and none that are cached. */
export function readUnmeasuredOptions(given: InlineOptions | undefined, entry: string): InlineOptions {
  const options = readOptions(given);
  if (options.library) throw new OptionsError(libraryNeedsModules);
  if (given?.report || given?.budget) throw new OptionsError(reportNeedsWholeBuild(entry));
  return { ...options, report: false };
}
