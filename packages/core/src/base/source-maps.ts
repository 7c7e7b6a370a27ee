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
  ignoreList?: number[];
}

const HELPERS = /\bnode_modules[\\/]\.inline-ts[\\/][^\\/]+\.helpers\.js$/;

/**
 * The name in a map for the helpers that were generated in a file. Most bundlers and coverage tools drop an `ignoreList`
 * that they are given, but ignore all in `node_modules`.
 */
export function helpersPathOf(file: string): string {
  return path.join(path.dirname(file), "node_modules", ".inline-ts", `${path.basename(file)}.helpers.js`);
}

export function ignoreListOf(sources: readonly string[]): Pick<PlainMap, "ignoreList"> {
  const ignoreList = sources.flatMap((name, index) => (HELPERS.test(name) ? index : []));
  return ignoreList.length > 0 ? { ignoreList } : {};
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
  const sources = composed.sources.map((number) => names[Number(number)]);
  const ignored = new Set([...(composed.ignoreList ?? []), ...(ignoreListOf(sources).ignoreList ?? [])]);
  const { ignoreList, ...rest } = outer;
  return {
    ...rest,
    ...((ignoreList || ignored.size > 0) && { ignoreList: [...ignored] }),
    sources,
    sourcesContent: composed.sourcesContent,
    names: composed.names,
    mappings: composed.mappings as string,
  };
}
