// What a bundler's build adds to a file of a listed package: marks on its methods, and exports of its private bindings.
// Its code stays as it is.
import type { Module } from "../syntax/module";
import { isInFunction } from "../syntax/uses";
import type { Variable } from "../syntax/variable";
import { isWriteTarget } from "./facts";
import type { Hidden } from "./hidden-exports";

/** The name under which a module exports the very binding. `export default name` takes only its value of the moment. */
export function exportedNameOf({ exports }: Module, variable: Variable): string | undefined {
  const isFixed = !variable.isWritten || variable.isSetOnce;
  for (const [name, value] of exports) if (value === variable && (name !== "default" || isFixed)) return name;
  return undefined;
}

/** Imports and exports can be reached as they are, so only the other bindings that functions use need a hidden export. */
export function hiddenExportsOfPackage(module: Module): Hidden[] {
  if (!module.source.package!.isLinked) return [];
  return [...module.topLevel.values()].flatMap((variable): Hidden[] => {
    const uses = variable.kind === "import" ? [] : variable.references.filter(isInFunction);
    if (uses.length === 0 || (variable.kind === "const" && variable.isWritten)) return [];
    return [
      ...(exportedNameOf(module, variable) === undefined ? [{ kind: "value", variable } as const] : []),
      ...(uses.some(isWriteTarget) ? [{ kind: "setter", variable } as const] : []),
    ];
  });
}
