import type { FileHints } from "@inline-ts/core";
import type { Settings } from "./babel-types";
import { passesOf } from "./passes";

/** These write the line of each JSX element into the output. */
const WRITES_LINES = /^transform-react-jsx(?:\/development|-source)$/;

/** What the file's other plugins need of the expanded text, to tell of the source's lines and branches. */
export function debuggingHintsOf({ opts }: Settings, text: string): Pick<FileHints, "keepsLines" | "countsCoverage"> {
  const plugins = passesOf(opts).flat();
  const countsJsxLines = plugins.some(({ key = "" }) => WRITES_LINES.test(key)) && /<\/|\/>/.test(text);
  return {
    keepsLines: Boolean(opts.generatorOpts?.retainLines) || countsJsxLines,
    // nyc instruments what Babel has written.
    countsCoverage: plugins.some(({ key }) => key?.includes("istanbul")) || Boolean(process.env.NYC_CONFIG),
  };
}
