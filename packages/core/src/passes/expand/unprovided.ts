// The top-level bindings that a body uses when its module has no hidden exports for it: a function with no tag, or one of
// a package. They are imported from where they are declared.
import { isBuiltin } from "node:module";
import type * as t from "@babel/types";
import { hiddenName, ownHiddenExports, takesExports, type Hidden } from "../../analyze/hidden-exports";
import { exportedNameOf } from "../../analyze/package-links";
import { onlyValueOf } from "../../analyze/untagged";
import { reasons } from "../../diagnostics/texts/kept";
import { reference, undefinedValue } from "../../ir/build";
import { isImmutable } from "../../ir/effects";
import { copyLiteral, isLiteral } from "../../syntax/constant";
import type { Variable } from "../../syntax/variable";
import type { Context } from "./context";
import { mayNotHaveRun } from "./load-state";

/** Also true for a module that can have no exports, whose bodies reach nothing. */
export function hasHiddenExport({ run, frame: { module } }: Context, variable: Variable): boolean {
  if (module.source.package) return false;
  const exported = ownHiddenExports(run.compilation, module);
  return (
    !takesExports(module) ||
    (["value", "getter"] as const).some((kind) => exported.has(hiddenName(module, { kind, variable })))
  );
}

function hiddenInPackage(
  { run, frame: { module } }: Context,
  hidden: Hidden,
  localName: string,
  kind: "import" | "const",
): Variable | undefined {
  const name = hiddenName(module, hidden);
  const isThere = module.source.package && ownHiddenExports(run.compilation, module).has(name);
  const way = isThere ? run.compilation.view.importOfExport(module.source, name, true) : undefined;
  return way && run.imports.named(way, name, localName, kind);
}

function importedAgain({ run, frame: { module } }: Context, variable: Variable): Variable | undefined {
  const { view } = run.compilation;
  const { specifier, name } = module.imports.get(variable) ?? {};
  if (specifier === undefined || name === undefined) return undefined;
  const entry = view.entryOf(module.source, specifier);
  if (!entry)
    return specifier.startsWith("node:") && isBuiltin(specifier)
      ? run.imports.named({ specifier }, name, variable.name)
      : undefined;
  const origin = view.declarationOf(entry, name, true);
  const way = origin && view.importOfExport(origin.source, origin.name);
  return way && run.imports.named(way, way.name, variable.name, way.name === "*" ? "const" : "import");
}

function imported(cx: Context, variable: Variable): Variable | undefined {
  if (variable.kind === "import") return importedAgain(cx, variable);
  const {
    run,
    frame: { module },
  } = cx;
  const kind = isImmutable(variable) || (variable.isSetOnce && module.source.package) ? "const" : "import";
  const name = exportedNameOf(module, variable);
  if (name === undefined) return hiddenInPackage(cx, { kind: "value", variable }, variable.name, kind);
  // Node gives an ES module a snapshot of what CommonJS exports.
  const mayBeSnapshot =
    !module.source.package && !module.source.inModulePackage && run.compilation.current.source.inModulePackage;
  const way = kind === "import" && mayBeSnapshot ? undefined : run.compilation.view.importOfExport(module.source, name);
  return way && run.imports.named(way, way.name, variable.name, kind);
}

function bailOut({ run, frame: { module }, inBodyOf }: Context, variable: Variable): t.Expression {
  const isPrivate = variable.kind !== "import" && exportedNameOf(module, variable) === undefined;
  const inProject = isPrivate ? reasons.privateBinding(variable.name) : reasons.unreachableModule;
  run.bailouts.bailOut(inBodyOf, module.source.package ? reasons.privateToPackage(variable.name) : inProject);
  return undefinedValue();
}

export function readUnprovided(cx: Context, variable: Variable): t.Expression {
  const mayBeEarly = !cx.frame.module.source.package && mayNotHaveRun(cx, cx.frame.route);
  const value = mayBeEarly ? undefined : onlyValueOf(variable);
  if (value && isLiteral(value)) return copyLiteral(value);
  const found = imported(cx, variable);
  if (!found) return bailOut(cx, variable);
  return mayBeEarly ? Object.assign(reference(found), { mayBeInTdz: true }) : reference(found);
}

/** The function that assigns to a variable of a package. */
export function writeInPackage(cx: Context, variable: Variable): t.Expression {
  const setter = hiddenInPackage(cx, { kind: "setter", variable }, `set_${variable.name}`, "const");
  return setter ? reference(setter) : bailOut(cx, variable);
}
