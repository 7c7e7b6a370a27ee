// Modules that a build may run another file in place of.
import path from "node:path";
import { isCode } from "./extensions";
import type { Knowledge } from "./knowledge";
import type { Module } from "./module";
import type { Swap } from "./snapshot";

export function platformVariantOf(target: Module, from: Module, { snapshot, reach }: Knowledge): string | undefined {
  const variants = snapshot.around.host.resolve ? [] : snapshot.platformVariantsOf(target);
  // An import that spells out its extension means that very file, and so does one that the variant makes itself.
  const leavesOpen = (importer: Module): boolean =>
    !variants.includes(importer.facts.path) &&
    importer.statements.requests.some(
      ({ specifier }) => !isCode(specifier) && snapshot.edge(importer, specifier).target === target,
    );
  return variants.length > 0 && reach.modules(from).some(leavesOpen) ? path.basename(variants[0]) : undefined;
}

/** The swaps in all that `from` imports. The type checker knows nothing of them. */
export function swapsBehind(from: Module, { snapshot, reach }: Knowledge): Swap[] {
  return snapshot.around.host.resolve ? reach.modules(from).flatMap((module) => snapshot.swapsIn(module)) : [];
}

/** Whether the types of `from` may come from `target`, though its values come from elsewhere. */
export function isSwappedOut(target: Module, from: Module, swaps: Swap[], { reach, tracer }: Knowledge): boolean {
  if (!reach.leadsTo(from, target)) return swaps.some(({ usual }) => reach.leadsTo(usual, target));
  const passesOn = (module: Module | undefined): boolean =>
    !!module && tracer.trace(module, "*").files.includes(target.facts.path);
  return swaps.some(({ usual, actual }) => passesOn(usual) && !passesOn(actual));
}
