import { pathToFileURL } from "node:url";
import type { PlainMap } from "./source-maps";

/** For a tool that takes only text: the code with its map in a comment, where sources are read as URLs. */
export function withInlineMap(code: string, map: PlainMap): string {
  const json = JSON.stringify({ ...map, sources: map.sources.map((source) => pathToFileURL(source).href) });
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}\n`;
}
