// Modules that a build may run another file in place of.
import path from "node:path";
import { isCode, PLATFORM_SUFFIXES } from "../files/extensions";
import type { Knowledge } from "./knowledge";
import type { Module } from "./scan/module";
import type { Tsconfig } from "../files/tsconfigs";
import type { Swap } from "./resolve/snapshot";

/**
 * A file that may run in place of `target`. tsc does not write `moduleSuffixes` into its output, so even then only the
 * tool that loads the output knows which file it is.
 */
export function platformVariantOf(
  target: Module,
  from: Module,
  { snapshot, typeReach }: Knowledge,
): string | undefined {
  if (snapshot.around.host.resolve) return undefined;
  const variantAmong = (suffixes: readonly string[], isOpen: (specifier: string) => boolean): string | undefined => {
    const variants = snapshot.variantsOf(target, suffixes);
    // An import that the variant makes itself means that very file.
    const leavesOpen = (importer: Module): boolean =>
      !variants.includes(importer.facts.path) &&
      importer.statements.requests.some(
        ({ specifier }) => isOpen(specifier) && snapshot.edge(importer, specifier).target === target,
      );
    return variants.length > 0 && typeReach.modules(from).some(leavesOpen) ? path.basename(variants[0]) : undefined;
  };
  const configured = [from, target].flatMap((module) => suffixesOf(snapshot.tsconfigOf(module)));
  // TypeScript puts a suffix into an import that spells out its extension too. Metro does not.
  return variantAmong(configured, () => true) ?? variantAmong(PLATFORM_SUFFIXES, (specifier) => !isCode(specifier));
}

/** The `moduleSuffixes` that TypeScript tries before the file with no suffix. */
function suffixesOf(tsconfig: Tsconfig | undefined): string[] {
  const written: unknown = tsconfig?.options.moduleSuffixes;
  const suffixes = Array.isArray(written) ? written.filter((suffix) => typeof suffix === "string") : [];
  return suffixes.includes("") ? suffixes.slice(0, suffixes.indexOf("")) : suffixes;
}

/** The swaps in all that `from` imports. The type checker knows nothing of them. */
export function swapsBehind(from: Module, { snapshot, reach }: Knowledge): Swap[] {
  return snapshot.around.host.resolve ? reach.modules(from).flatMap((module) => snapshot.swapsIn(module)) : [];
}

/** Whether the types of `from` may come from `target`, though its values come from elsewhere. */
export function isSwappedOut(
  target: Module,
  from: Module,
  swaps: Swap[],
  { reach, typeReach, tracer }: Knowledge,
): boolean {
  if (!reach.leadsTo(from, target)) return swaps.some(({ usual }) => typeReach.leadsTo(usual, target));
  const passesOn = (module: Module | undefined): boolean =>
    !!module && tracer.trace(module, "*").files.includes(target.facts.path);
  return swaps.some(({ usual, actual }) => passesOn(usual) && !passesOn(actual));
}
