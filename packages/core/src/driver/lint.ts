// The diagnostics that do not depend on any expansion, and so may be due in a file that has nothing to expand.
import { ignoredTagsOf } from "../analyze/ignored-tags";
import { namespaceUsesOf } from "../analyze/namespace-objects";
import type { Compilation } from "../analyze/compilation";
import type { Problem } from "../diagnostics/diagnostic";
import { meaningOfVariable } from "../analyze/meaning";
import { markerInTemplate } from "../diagnostics/texts/hosts";
import { hiddenExportsVisible } from "../diagnostics/texts/links";
import { showsHiddenExports } from "../analyze/forwarding";
import type { Source } from "../graph/view";
import { spanOf } from "../syntax/module";
import { showsLinks } from "../analyze/package-links";
import { idleCallTags, problemsOfListing } from "../analyze/idle-requests";

/** One warning for each module, at its first use. */
function visibleHiddenExports(compilation: Compilation): Problem[] {
  const bySource = new Map<Source, Problem>();
  const escapes = namespaceUsesOf(compilation).escapes.sort((a, b) => a.at.start! - b.at.start!);
  for (const { at, source, specifier } of escapes) {
    const isCompiled = source.package ? compilation.view.isBundled(source) : !!compilation.view.sourceAt(source.file);
    const module = isCompiled && !bySource.has(source) && compilation.moduleOf(source);
    if (module && (source.package ? showsLinks : showsHiddenExports)(compilation, module))
      bySource.set(source, {
        text: hiddenExportsVisible(specifier, !!source.package),
        span: spanOf(compilation.current, at),
      });
  }
  return [...bySource.values()];
}

/** A marker or a reified function that a template calls would throw. */
function markersInTemplate(compilation: Compilation): Problem[] {
  const { current } = compilation;
  return (current.template?.calls ?? []).flatMap(({ name, start }) => {
    const variable = current.topLevel.get(name);
    const meaning = variable && meaningOfVariable(compilation, variable, current);
    const throws = meaning?.kind === "marker" || (meaning?.kind === "function" && meaning.fn.reified.length > 0);
    return throws ? { text: markerInTemplate(name), span: spanOf(current, { start, end: start + name.length }) } : [];
  });
}

export function lint(compilation: Compilation): Problem[] {
  if (compilation.current.source.package) return visibleHiddenExports(compilation);
  return [
    ...ignoredTagsOf(compilation.current),
    ...idleCallTags(compilation),
    ...problemsOfListing(compilation),
    ...visibleHiddenExports(compilation),
    ...markersInTemplate(compilation),
  ];
}
