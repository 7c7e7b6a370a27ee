import { composeMaps, type PlainMap, type SourceMap } from "@inline-ts/core";
import { requireFromJest } from "./jest-packages";
import type { ProjectConfig, Request } from "./jest-types";

interface JestTransform {
  shouldInstrument(file: string, request: Request, config: ProjectConfig): boolean;
}

const NOWHERE: PlainMap = { version: 3, sources: [], names: [], mappings: "" };

/** Whether the run collects coverage. For a file that no test has loaded, Jest sets `instrument` alone. */
export const collectsCoverage = (request: Request): boolean => Boolean(request.collectCoverage || request.instrument);

/** Jest reports every source in the map of a covered file. This unmaps the bodies from files that it is not to cover. */
export function withCoveredSources(map: SourceMap, file: string, request: Request): PlainMap {
  if (!collectsCoverage(request) || map.sources.length === 1) return map;
  const { shouldInstrument } = requireFromJest<JestTransform>("@jest/transform", request.config);
  const isCovered = (source: string): boolean => shouldInstrument(source, request, request.config);
  if (!request.instrument && !isCovered(file)) return map;
  return composeMaps(map, (source) => (source === file || isCovered(source) ? null : NOWHERE));
}
