import type TypeScript from "typescript";
import { noStandardLibrary } from "../../diagnostics/texts/types";
import { TypeBailout } from "../bailout";
import type { Compiler } from "./load";
import type { Typing } from "./typing";

/** "Argument for '--lib' option must be: …" */
const UNKNOWN_VALUE = 6046;

interface Parsed {
  options: TypeScript.CompilerOptions;
  errors: readonly TypeScript.Diagnostic[];
}

/**
 * Takes a `lib` or a `target` of a later TypeScript as `esnext`. The compiler drops a value that it does not know, which
 * leaves it with an older standard library or with none. It changes `options` in place.
 */
export function withNewerLibs<Config extends Parsed>(ts: Compiler, config: Config): Config {
  const isNewer = (
    option: string,
    { code, messageText, file, start = 0, length = 0 }: TypeScript.Diagnostic,
  ): boolean =>
    code === UNKNOWN_VALUE &&
    ts.flattenDiagnosticMessageText(messageText, " ").includes(`'--${option}'`) &&
    /^"es(?:2\d{3}|next)\b/i.test(file?.text.slice(start, start + length) ?? "");
  const { options, errors } = config;
  if (options.lib && errors.some((error) => isNewer("lib", error)))
    options.lib = [...new Set([...options.lib, "lib.esnext.d.ts"])];
  if (errors.some((error) => isNewer("target", error))) options.target ??= ts.ScriptTarget.ESNext;
  return { ...config, errors: errors.filter((error) => !isNewer("lib", error) && !isNewer("target", error)) };
}

/** Without `Array`, the checker reads `string[]` as `{}`, and gives no sign of it. */
export function requireStandardLibrary({ ts, checker }: Typing): void {
  if (!checker.resolveName("Array", undefined, ts.SymbolFlags.Type, false)) throw new TypeBailout(noStandardLibrary());
}
