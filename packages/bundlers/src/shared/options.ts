import { OptionsError, readOptions, type InlineOptions } from "../../../core/src";
import { libraryNeedsModules } from "../../../core/src/diagnostics/texts/bundlers";

/** Refuses wrong options while the bundler's configuration loads, where our stack would only be noise. */
export function checkOptions(options: InlineOptions = {}): InlineOptions {
  try {
    if (readOptions(options).library) throw new OptionsError(libraryNeedsModules);
    return options;
  } catch (error) {
    if (error instanceof OptionsError) error.stack = error.message;
    throw error;
  }
}
