import { AsyncSession, type Diagnostic, type FileHints, type Resolver, type TransformResult } from "@inline-ts/core";
import { componentScript, placeOf } from "@inline-ts/core/internal";
import { parseComponent } from "./parse";
import type * as Splice from "./splice";

export const isComponent = (file: string): boolean => /\.(?:vue|svelte)$/.test(file);

/** With these, a component would throw if it ran as it is written. */
const NEEDS_COMPILING = ["marker-not-compiled", "outer-not-allowed", "type-not-reified", "type-not-supported"];

/** Data with every mention of one path replaced. */
function renamed<Data>(data: Data, from: string, to: string): Data {
  const replace = (_key: string, value: unknown): unknown => (value === from ? to : value);
  return data && (JSON.parse(JSON.stringify(data, replace)) as Data);
}

/** A session that also compiles the scripts of Vue and Svelte components. */
export class ComponentSession extends AsyncSession {
  override includes(file: string): boolean {
    return super.includes(isComponent(file) ? componentScript(file, "js") : file);
  }

  override async compile(code: string, file: string, resolver: Resolver, hints?: FileHints): Promise<TransformResult> {
    if (!isComponent(file)) return super.compile(code, file, resolver, hints);
    const untouched = { code, map: null, diagnostics: [], dependencies: [] };
    const component = parseComponent(code, file);
    if (!component) return untouched;

    const { joinScripts, spliceScripts } = require("./splice") as typeof Splice;
    const { scripts, language, template } = component;
    const script = componentScript(file, language);
    const joined = joinScripts(code, scripts);
    const result = await super.compile(joined, script, resolver, { ...hints, isModule: true, template });
    const source = { file, text: code };
    const diagnostics = renamed(result.diagnostics, script, file).map((one): Diagnostic =>
      one.file === file ? { ...one, ...placeOf({ source, start: one.start, end: one.end }) } : one,
    );
    const { dependencies, map } = result;
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const mustCompile = /["']inline-ts["']/.test(joined) || errors.some(({ code }) => NEEDS_COMPILING.includes(code));
    // A component that works without inline-ts is no reason to fail a build.
    if (errors.length > 0 && !mustCompile) {
      const warnings = diagnostics.map((one): Diagnostic =>
        errors.includes(one) ? { ...one, severity: "warn" } : one,
      );
      return { ...untouched, dependencies, diagnostics: warnings };
    }
    const rest = { dependencies, diagnostics, measurement: renamed(result.measurement, script, file) };
    if (!map || errors.length > 0) return { ...untouched, ...rest };
    const named = { ...map, sources: map.sources.with(0, file), sourcesContent: map.sourcesContent.with(0, code) };
    return { ...spliceScripts(code, scripts, result.code, named), ...rest };
  }
}
