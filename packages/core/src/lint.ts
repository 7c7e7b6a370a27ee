// The warnings that do not depend on any expansion, and so may be due in a file that has nothing to expand.
import { ignoredTagsOf } from "./analyze/ignored-tags";
import { namespaceUsesOf } from "./analyze/namespace-objects";
import type { Project } from "./analyze/project";
import type { Problem } from "./diagnostics/diagnostic";
import { hiddenExportsVisible } from "./diagnostics/texts/links";
import { showsHiddenExports } from "./link/forwarding";
import type { Source } from "./modules/view";
import { spanOf } from "./syntax/module";

/** One warning for each module, at its first use. */
function visibleHiddenExports(project: Project): Problem[] {
  const bySource = new Map<Source, Problem>();
  const escapes = namespaceUsesOf(project).escapes.sort((a, b) => a.at.start! - b.at.start!);
  for (const { at, source, specifier } of escapes) {
    const isCompiled = !!project.view.sourceAt(source.file);
    const module = isCompiled && !bySource.has(source) && project.moduleOf(source);
    if (module && showsHiddenExports(project, module))
      bySource.set(source, { text: hiddenExportsVisible(specifier), span: spanOf(project.current, at) });
  }
  return [...bySource.values()];
}

export function lint(project: Project): Problem[] {
  return [...ignoredTagsOf(project.current), ...visibleHiddenExports(project)];
}
