import type { Diagnostic, TransformResult } from "../../../core/src";
import { changedByEarlierPlugin } from "../../../core/src/diagnostics/texts/bundlers";
import { isPrecompiled } from "../shared/module-id";
import type { BundlerSession } from "../shared/session";

interface Log {
  message: string;
  id?: string;
  pluginCode?: string;
  stack?: string;
}

/** What the hooks of Rollup, Rolldown and Vite have alike. */
export interface Context {
  addWatchFile(file: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

/** Shows the warnings, and then fails with all the errors, since the first call of `error` ends the build. */
export function showDiagnostics(context: Context, session: BundlerSession, diagnostics: readonly Diagnostic[]): void {
  const logOf = (group: Diagnostic[]): Log => ({
    message: group.map((diagnostic) => session.format(diagnostic)).join("\n\n"),
    id: group[0].file,
    pluginCode: group[0].code,
    stack: "",
  });
  for (const diagnostic of diagnostics) if (diagnostic.severity === "warn") context.warn(logOf([diagnostic]));
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) context.error(logOf(errors));
}

/** Fails if the engine had work to do on text that was no longer the source. */
export function refusePrecompiled(context: Context, code: string, file: string, result: TransformResult): void {
  const hadWork = result.map !== null || result.diagnostics.some(({ severity }) => severity === "error");
  if (hadWork && isPrecompiled(code, file)) context.error({ message: changedByEarlierPlugin(file), stack: "" });
}
