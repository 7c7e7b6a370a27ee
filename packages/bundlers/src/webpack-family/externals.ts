import path from "node:path";
import type { Configuration, ExternalItemFunctionData, LoaderContext } from "webpack";

type Externals = Configuration["externals"];
type Loader = Pick<LoaderContext<unknown>, "getResolve" | "_module">;
type Decide = (...args: unknown[]) => Promise<unknown> | undefined;

/** Whether `externals` keeps an import out of the bundle. The resolver knows nothing of them. */
export async function isExternal(
  externals: Externals,
  request: string,
  importer: string,
  loader: Loader,
): Promise<boolean> {
  const layer = loader._module?.layer ?? null;
  const data = {
    request,
    context: path.dirname(importer),
    dependencyType: "esm",
    contextInfo: { issuer: importer, issuerLayer: layer },
    getResolve: (options?: object) => loader.getResolve({ dependencyType: "esm", ...options }),
  } as ExternalItemFunctionData;
  for (const item of [externals ?? []].flat()) if (await valueOf(item, data)) return true;
  return false;
}

function valueOf(item: unknown, data: ExternalItemFunctionData): unknown {
  if (typeof item === "string") return item === data.request;
  if (item instanceof RegExp) return data.request.search(item) >= 0;
  if (typeof item === "function") return askFunction(item as Decide, data);
  const { byLayer, ...plain } = (item ?? {}) as Record<string, unknown>;
  const layer = data.contextInfo.issuerLayer;
  const layers = byLayer as Record<string, object> | undefined;
  const layered = typeof byLayer === "function" ? byLayer(layer) : (layers?.[String(layer)] ?? layers?.default);
  const table = { ...plain, ...layered };
  return Object.hasOwn(table, data.request) && table[data.request];
}

/** Such a function may answer by callback, by promise, or in Rspack by its result. */
function askFunction(decide: Decide, data: ExternalItemFunctionData): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const callback = (error: unknown, value: unknown): void => (error ? reject(error) : resolve(value));
    const result = decide.length === 3 ? decide(data.context, data.request, callback) : decide(data, callback);
    if (typeof result?.then === "function" || decide.length === 1) resolve(result);
  });
}
