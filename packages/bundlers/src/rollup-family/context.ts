import { AsyncSession, hasErrors, type Diagnostic, type InlineOptions, type TransformResult } from "@inline-ts/core";
import { changedByEarlierPlugin } from "@inline-ts/core/internal";
import { isPrecompiled } from "../shared/module-id";
import { MARKER_IMPORT, uncompiledMarkerError } from "../shared/uncompiled";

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

interface MarkerGuard {
  order: "pre";
  filter: { id: RegExp };
  handler(this: Context, specifier: string, importer: string | undefined, how: object): null;
}

/** A `resolveId` hook that fails on markers in a kind of file that is not compiled. */
export function markerGuard(options: InlineOptions): MarkerGuard {
  return {
    order: "pre",
    filter: { id: MARKER_IMPORT },
    handler(specifier, importer, how) {
      // Vite scans for dependencies in text that no plugin has transformed.
      if ("scan" in how && how.scan) return null;
      const { environment } = this as { environment?: { config: { root: string } } };
      const message = uncompiledMarkerError(specifier, importer, options, environment?.config.root ?? process.cwd());
      return message ? this.error({ message, stack: "" }) : null;
    },
  };
}
