// The loader that the plugin adds to a build. The work is the plugin's, which comes in the options.
import type { LoaderContext } from "webpack";
import { composeMaps, type PlainMap, type TransformResult } from "@inline-ts/core";

export interface PluginLoaderOptions {
  /** Gives `undefined` to leave the module as it is. */
  transform(loader: LoaderContext<unknown>, code: string): Promise<TransformResult | undefined>;
}

export default function load(
  this: LoaderContext<PluginLoaderOptions>,
  source: Buffer,
  earlier?: PlainMap | string,
): void {
  const done = this.async() as (error: unknown, source?: Buffer | string, map?: PlainMap | string) => void;
  const { transform } = this.query as PluginLoaderOptions;
  transform(this, source.toString()).then((result) => {
    if (!result?.map) return done(null, source, earlier);
    if (!earlier) return done(null, result.code, result.map);
    const before = typeof earlier === "string" ? (JSON.parse(earlier) as PlainMap) : earlier;
    done(
      null,
      result.code,
      composeMaps(result.map, (name) => (name === this.resourcePath ? before : null)),
    );
  }, done);
}

/** An asset keeps its bytes. */
export const raw = true;
