// The module that `transformerPath` names. It runs in Metro's workers, before the transformer that was there.
import path from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { printDiagnostics, type PlainMap } from "@inline-ts/core";
import { withoutByteOrderMark } from "@inline-ts/core/internal";
import { digestOf, sessionFor, type Settings, type Stamp } from "./project";

/** A line and a column of the output, then those of the source, and a name. */
type Segment = [number, number, number?, number?, string?];

interface Result {
  output: { data: { map?: Segment[]; functionMap?: unknown } }[];
  inlineTs?: Stamp;
}

interface Config {
  inlineTs: Settings;
}

interface Request {
  type: string;
  platform?: string | null;
}

interface Upstream {
  transform(config: Config, root: string, name: string, data: Buffer, request: Request): Promise<Result>;
  getCacheKey?(config: Config, ...rest: unknown[]): string;
}

/** A module's map has one source in Metro, so another file's body gets the last position of this file before it. */
function leadToSource(segments: Segment[], map: PlainMap): Segment[] {
  // The library reads names as URLs, so it gets numbers.
  const traced = new TraceMap({ ...map, sources: map.sources.map((_, index) => String(index)) });
  let last: [number, number] = [1, 0];
  return segments.map((segment): Segment => {
    const [outputLine, outputColumn, line, column, ...name] = segment;
    if (line === undefined) return segment;
    const found = originalPositionFor(traced, { line, column: column! });
    if (found.source === "0") last = [found.line, found.column];
    return [outputLine, outputColumn, ...last, ...name];
  });
}

export const transform: Upstream["transform"] = async (config, root, name, data, request) => {
  const upstream = require(config.inlineTs.upstream) as Upstream;
  const { platform = null, type } = request;
  const session = sessionFor(config.inlineTs, root, platform);
  const file = path.resolve(root, name);
  if (type === "asset" || !session.includes(file)) return upstream.transform(config, root, name, data, request);

  const expanded = session.transform(withoutByteOrderMark(data.toString()), file);
  printDiagnostics(file, expanded.diagnostics, root);
  const { code, map } = expanded;
  const result = await upstream.transform(config, root, name, map ? Buffer.from(code) : data, request);
  for (const { data } of map ? result.output : []) {
    if (Array.isArray(data.map)) data.map = leadToSource(data.map, map!);
    // It names functions by their positions in the expanded text.
    data.functionMap = null;
  }
  return { ...result, inlineTs: { file: name, platform, digest: digestOf(expanded) } };
};

export function getCacheKey(config: Config, ...rest: unknown[]): string {
  const upstream = require(config.inlineTs.upstream) as Upstream;
  return JSON.stringify(config.inlineTs.options) + (upstream.getCacheKey?.(config, ...rest) ?? "");
}
