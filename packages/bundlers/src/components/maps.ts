// The plugins for Vue and Svelte both lose an earlier map: Vue's serves a script as a module of its own, and Svelte's
// applies the map twice. So a build hands them none, and its maps, which then lead to the expanded text, are led on.
import type { OutputBundle } from "rollup";
import { composeMaps, nameSourcesLike, type PlainMap, type TransformResult } from "@inline-ts/core";

export function leadMapsToComponents(bundle: OutputBundle, components: Iterable<TransformResult>): void {
  const byText = new Map([...components].map(({ code, map }) => [code, map]));
  for (const output of byText.size > 0 ? Object.values(bundle) : []) {
    if (output.type !== "asset" || !/\.[cm]?js\.map$/.test(output.fileName)) continue;
    const outer = JSON.parse(Buffer.from(output.source).toString()) as PlainMap;
    const composed = composeMaps(outer, (name, index) => {
      const map = byText.get(outer.sourcesContent?.[index] ?? "");
      return map ? nameSourcesLike(map, map.sources[0], name) : null;
    });
    // The list of ignored sources goes by their places, which have changed.
    output.source = JSON.stringify({ ...composed, ...ignoreListsOf(outer, composed) });
  }
}

function ignoreListsOf(before: PlainMap, after: PlainMap): object {
  const lists = Object.entries(before).filter(([key]) => /ignoreList$/i.test(key)) as [string, number[]][];
  const placeOf = (index: number): number => after.sources.indexOf(before.sources[index]);
  return Object.fromEntries(lists.map(([key, list]) => [key, list.map(placeOf).filter((place) => place >= 0)]));
}
