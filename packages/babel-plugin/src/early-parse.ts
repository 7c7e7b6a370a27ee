// Where Babel parses a file for a transform, the plugin gives it the tree of the expanded text. That spares a parse and a
// crawl of the scopes. Wherever this declines, `replace-program.ts` gives the same result later.
import type { File } from "./babel-types";
import { passesOf } from "./passes";

export type Parse = (code: string, options: object) => object;

/**
 * Babel calls `parserOverride` just the same for the `parse` of a linter or a codemod, which must get the tree of the
 * text as it is written. Only the stack tells the two apart.
 */
function isInTransform(): boolean {
  const { stackTraceLimit, prepareStackTrace } = Error;
  try {
    Error.stackTraceLimit = 8;
    Error.prepareStackTrace = (_error, frames) => frames.some((frame) => frame.getFunctionName() === "normalizeFile");
    return (new Error().stack as unknown) === true;
  } catch {
    // `Error` is frozen.
    return false;
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  }
}

export function canParseEarly(code: string, opts: File["opts"]): boolean {
  const parsers = passesOf(opts).flatMap((pass) => pass.filter((plugin) => plugin.parserOverride));
  // Babel takes the map of an earlier compiler from the comments of the tree.
  const hasMap = code.includes("sourceMappingURL");
  return parsers.length === 1 && opts.parserOpts?.sourceType !== "unambiguous" && !hasMap && isInTransform();
}

/** If it does not parse, Babel's own attempt gives the error its position in the text as it is written. */
export function parseEarly(parse: Parse, code: string, parserOpts: object): object | undefined {
  try {
    return parse(code, parserOpts);
  } catch {
    return undefined;
  }
}
