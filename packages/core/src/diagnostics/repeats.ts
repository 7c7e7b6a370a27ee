// One cause gets one warning, however many calls it keeps. The report lists every call.
import { append } from "../base/memo";
import type { Diagnostic } from "./diagnostic";

const MOST_LINES = 5;

function merged([first, ...others]: Diagnostic[]): Diagnostic {
  if (others.length === 0) return first;
  const lines = [...new Set(others.map(({ line }) => line))];
  const listed = lines.slice(0, MOST_LINES).join(", ") + (lines.length > MOST_LINES ? ", …" : "");
  const message = `${first.message} The same goes for ${others.length} more in this file (${lines.length > 1 ? "lines" : "line"} ${listed}).`;
  return { ...first, message, cause: others.every(({ cause }) => cause === first.cause) ? first.cause : undefined };
}

/** Merges the `call-not-inlined` warnings of one file that say the same. As errors they stay apart. */
export function mergeRepeats(diagnostics: Diagnostic[]): Diagnostic[] {
  const groups = new Map<string | Diagnostic, Diagnostic[]>();
  for (const one of diagnostics) {
    const key = one.code === "call-not-inlined" && one.severity === "warn" ? `${one.file} ${one.message}` : one;
    append(groups, key, one);
  }
  return [...groups.values()].map(merged);
}

/** Takes the diagnostics that compiling `file` gave, and gives those to show. */
export type RepeatFilter = (file: string, diagnostics: readonly Diagnostic[]) => Diagnostic[];

/**
 * Drops a warning whose cause another file has warned of. That file keeps the cause while it has the warning, so a
 * rebuild of it warns again. Hosts filter as they print, since a file's result must not depend on the order of a build.
 */
export function createRepeatFilter(): RepeatFilter {
  const fileByCause = new Map<string, string>();
  return (file, diagnostics) => {
    for (const [cause, warnedIn] of fileByCause) if (warnedIn === file) fileByCause.delete(cause);
    return diagnostics.filter(({ cause, severity }) => {
      if (cause === undefined || severity !== "warn") return true;
      return !fileByCause.has(cause) && !!fileByCause.set(cause, file);
    });
  };
}
