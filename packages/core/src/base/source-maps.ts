import path from "node:path";
// The package's CommonJS declarations do not parse, so we take those of its ES module.
import type Remapping from "@jridgewell/remapping" with { "resolution-mode": "import" };

/** A source map as JSON, from any tool. */
export interface PlainMap {
  version: 3;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** Renames the absolute sources of the engine's map in the host's style, given that the host calls `file` `name`. */
export function nameSourcesLike(map: PlainMap, file: string, name: string): PlainMap {
  const [, origin = "", rest] = /^([a-z][\w+.-]+:\/\/[^/]*)?(.*)$/is.exec(name.replaceAll("\\", "/"))!;
  const sources = map.sources.map((source) => {
    if (source === file) return name;
    const relative = path.relative(path.dirname(file), source).replaceAll(path.sep, "/");
    return path.isAbsolute(relative) ? relative : origin + path.posix.join(path.posix.dirname(rest), relative);
  });
  return { ...map, sources };
}

/** Composes `outer` with the maps of those of its sources that have one. All names of sources stay as given. */
export function composeMaps(outer: PlainMap, mapOf: (source: string, index: number) => PlainMap | null): PlainMap {
  const remapping = require("@jridgewell/remapping") as typeof Remapping;
  // The library reads names as URLs, which a path with "#" or "?" is not, so it gets numbers.
  const numbers = new Map<string, number>();
  const numbered = (map: PlainMap): PlainMap => ({
    ...map,
    sourceRoot: undefined,
    sources: map.sources.map((name) => {
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return String(numbers.get(name));
    }),
  });
  const top = numbered(outer);
  const composed = remapping(top, (number, { depth }) => {
    const index = depth === 1 ? top.sources.indexOf(number) : -1;
    const inner = index < 0 ? null : mapOf(outer.sources[index], index);
    return inner && numbered(inner);
  });
  const names = [...numbers.keys()];
  return {
    ...outer,
    sources: composed.sources.map((number) => names[Number(number)]),
    sourcesContent: composed.sourcesContent,
    names: composed.names,
    mappings: composed.mappings as string,
  };
}
