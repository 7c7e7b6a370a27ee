import { fingerprint } from "../../base/fingerprint";
import { isCode } from "../../files/extensions";
import { scanStatements } from "../../graph/scan/statements";

/** What a file's text means to a checker. */
export interface Digest {
  /** For the files that import it, at any depth. */
  whole: string;
  /** For all other files: its imports, which may bring globals in. It is `whole` if the file may declare any itself. */
  outline: string;
}

const REACHES_OUT = /\bdeclare\s+(?:global|module)\b|<reference\b|@jsx|\bexport\s+as\b/;
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`/g;
/** Not indented, as the `export` of a member of a namespace would be. */
const IMPORT_OR_EXPORT = /^(?:import\s*[{*"]|import\s+(?:type\b|[\w$]+\s*(?:,|from\b))|export\b)/m;

/** A `true` is sure. */
function isModule(text: string): boolean {
  const code = text.replace(COMMENT_OR_STRING, (token) => (token[0] === "/" ? " " : '""'));
  const at = code.search(IMPORT_OR_EXPORT);
  return at >= 0 && !/\b(?:namespace|module)\s/.test(code.slice(0, at));
}

/** Whether a file surely declares nothing for the files that do not import it. */
export function isContained(file: string, text: string): boolean {
  return isCode(file) && !/[\\/]node_modules[\\/]/.test(file) && !REACHES_OUT.test(text) && isModule(text);
}

/** `likely` is a digest that the file has had. If the text is still that, it is not scanned. */
export function digestOf(file: string, text: string, likely?: Digest): Digest {
  const whole = fingerprint(text);
  if (whole === likely?.whole) return likely;
  if (!isContained(file, text)) return { whole, outline: whole };
  return { whole, outline: fingerprint(JSON.stringify(scanStatements(text).requests.map((it) => it.specifier))) };
}
