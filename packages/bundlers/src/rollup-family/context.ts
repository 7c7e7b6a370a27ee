import { AsyncSession, hasErrors, type Diagnostic, type TransformResult } from "@inline-ts/core";
import { changedByEarlierPlugin } from "@inline-ts/core/internal";
import { isPrecompiled } from "../shared/module-id";

interface Log {
  message: string;
  id?: string;
  pluginCode?: string;
  stack?: string;
}

/** What the hooks of Rollup, Rolldown and Vite have alike. */
export interface Context {
  warn(log: Log): void;
  error(log: Log): never;
}

/** Shows the warnings, and then fails with all the errors, since the first call of `error` ends the build. */
export function showDiagnostics(context: Context, session: AsyncSession, diagnostics: readonly Diagnostic[]): void {
  const logOf = (group: Diagnostic[]): Log => ({
    message: session.format(...group),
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
  const hadWork = result.map !== null || hasErrors(result.diagnostics);
  if (hadWork && isPrecompiled(code, file)) context.error({ message: changedByEarlierPlugin(file), stack: "" });
}
