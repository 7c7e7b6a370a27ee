import type { LoaderContext } from "webpack";
import { composeMaps, OptionsError, type InlineOptions, type PlainMap } from "@inline-ts/core";
import { changedByEarlierLoader, memo } from "@inline-ts/core/internal";
import { resolverOf } from "./loader/resolver";
import { SharedSession } from "./loader/shared-session";
import { isAskedAsData, isJsx, isPrecompiled } from "./shared/module-id";
import { plainError, readUnmeasuredOptions } from "./shared/plugin";

type Loader = LoaderContext<InlineOptions>;
type Output = [code: string, map: PlainMap | undefined];

const sessions = new Map<string, SharedSession>();

async function expand(loader: Loader, code: string, inputMap: PlainMap | undefined): Promise<Output> {
  const options = loader.getOptions();
  const { rootContext: cwd, resourcePath: file } = loader;
  const session = memo(
    sessions,
    JSON.stringify([cwd, options]),
    () => new SharedSession(readUnmeasuredOptions(options, "inline-ts/loader"), cwd),
  );
  const isData = isAskedAsData(loader.resourceQuery ?? "") || loader._module?.type?.startsWith("asset");
  if (isData || !session.includes(file)) return [code, inputMap];

  const keepsLines = loader.mode === "development" && isJsx(file);
  const result = await session.compile(code, file, resolverOf(loader), { keepsLines });
  for (const dependency of result.dependencies) loader.addDependency(dependency);
  const { map } = result;
  if (map && isPrecompiled(code, file)) throw plainError(changedByEarlierLoader(file));
  const diagnostics = session.withoutRepeats(file, result.diagnostics);
  for (const diagnostic of diagnostics) {
    // Turbopack forgets the dependencies of a loader that throws, and so would not see the fix.
    if (diagnostic.severity === "error") loader.emitError(plainError(session.format(diagnostic)));
    if (diagnostic.severity === "warn") loader.emitWarning(plainError(session.format(diagnostic)));
  }
  if (!map) return [code, inputMap];
  return [result.code, inputMap ? composeMaps(map, (source) => (source === file ? inputMap : null)) : map];
}

/** A loader for Turbopack's `rules` and webpack's. It must run before the one that strips types. */
function inlineLoader(this: unknown, code: string, inputMap?: PlainMap | string): void {
  const loader = this as Loader;
  const done = loader.async() as (error: Error | null, ...output: Partial<Output>) => void;
  expand(loader, code, typeof inputMap === "string" ? JSON.parse(inputMap) : inputMap).then(
    (output) => done(null, ...output),
    (error: Error) => done(error instanceof OptionsError ? plainError(error.message) : error),
  );
}

export = inlineLoader;
