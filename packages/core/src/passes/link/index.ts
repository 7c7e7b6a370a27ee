// Removes marker imports and imports left unused by inlining, and adds hidden exports and the imports of them.
// Every module still loads in its turn.
// `import { twice } from "./math"; log(2 * x);`  →  `import "./math"; log(2 * x);`
import type * as t from "@babel/types";
import { meaningOfVariable } from "../../analyze/meaning";
import type { Compilation } from "../../analyze/compilation";
import { requiresMarkers } from "../../analyze/required-markers";
import type { AddedImport, Expansion } from "../../ir/expansion";
import { exportName, isTypeOnly } from "../../syntax/kinds";
import { addedUnit, copiedUnits, type Unit } from "../../ir/unit";
import type { Variable } from "../../syntax/variable";
import { variableAt, walk } from "../../syntax/walk";
import { append } from "../../base/memo";
import { exportList, forwardFrom, hiddenExports, importFrom, importsFrom } from "./declarations";
import { namesToForward } from "../../analyze/forwarding";
import { isOurOutput, ownHiddenExports } from "../../analyze/hidden-exports";
import { isSurelyValue, standInUses, surelyLoads } from "../../analyze/loading";

type Specifier = t.ImportDeclaration["specifiers"][number];

function usedVariables(statements: t.Statement[]): Set<Variable | undefined> {
  const used = new Set<Variable | undefined>();
  for (const statement of statements) {
    walk(statement, (node) => {
      used.add(variableAt(node));
      return node.type !== "ImportDeclaration" && !isTypeOnly(node);
    });
  }
  return used;
}

function isMarker(compilation: Compilation, variable: Variable | undefined): boolean {
  return (
    !!variable?.original && meaningOfVariable(compilation, variable.original, compilation.current)?.kind === "marker"
  );
}

/** Every file that we compile finds a re-exported marker by itself, and drops its import of it. */
function dropMarkerExports(compilation: Compilation, unit: Unit): void {
  const [node] = unit.holder.body;
  const markerAt = (specifier: string, name: string): boolean =>
    "marker" in (compilation.view.resolveImport(compilation.current.source, specifier, name) ?? {});
  if (node?.type === "ExportAllDeclaration" && node.exportKind !== "type" && markerAt(node.source.value, "*"))
    unit.holder.body = [];
  else if (node?.type === "ExportNamedDeclaration" && node.exportKind !== "type") {
    const { source, specifiers } = node;
    node.specifiers = specifiers.filter((entry) => {
      if (entry.type !== "ExportSpecifier") return !markerAt(source!.value, "*");
      return !(source ? markerAt(source.value, exportName(entry.local)) : isMarker(compilation, entry.local.variable));
    });
    if (node.specifiers.length === specifiers.length) return;
    const isGone = node.specifiers.length === 0;
    if (isGone)
      unit.holder.body = source && !compilation.view.isDroppable(source.value) ? [importFrom(source.value, [])] : [];
  } else return;
  unit.isChanged = true;
}

function dropMarkerRequires(unit: Unit): void {
  const { source, holder } = unit;
  const isConst = source?.type === "VariableDeclaration" && source.kind === "const";
  if (!(isConst ? source.declarations.some(requiresMarkers) : requiresMarkers(source))) return;
  holder.body = holder.body.filter((node) => {
    if (node.type !== "VariableDeclaration") return !requiresMarkers(node);
    return (node.declarations = node.declarations.filter((declarator) => !requiresMarkers(declarator))).length > 0;
  });
  unit.isChanged = true;
}

function trimImport(compilation: Compilation, unit: Unit, used: Set<Variable | undefined>, added: AddedImport[]): void {
  const node = unit.holder.body[0] as t.ImportDeclaration;
  const specifier = node.source.value;
  const wasUsed = (variable: Variable | undefined): boolean => variable!.original!.references.length > 0;
  const isUnused = ({ local: { variable } }: Specifier): boolean =>
    isMarker(compilation, variable) || (wasUsed(variable) && !used.has(variable));
  const unused = node.specifiers.filter(isUnused);
  const extra = importsFrom(specifier, added);
  if (unused.length === 0 && extra.length === 0) return;

  const isValue = ({ local }: Specifier): boolean => isSurelyValue(compilation, local.variable!.original!);
  const isOwnBinding = ({ variable }: AddedImport): boolean => variable.kind === "const";
  const stillLoads =
    added.some(isOwnBinding) || node.specifiers.some((entry) => used.has(entry.local.variable) && isValue(entry));
  const isDroppable = !stillLoads && compilation.view.isDroppable(specifier);
  const isOfMarkers =
    isDroppable && "marker" in (compilation.view.resolveImport(compilation.current.source, specifier, "*") ?? {});
  const mustLoad = !stillLoads && !isDroppable && unused.length > 0;
  const possibleTypes = mustLoad && !unused.some(isValue) ? unused : [];
  // A pinned name stays, but may be left in types alone, which load nothing.
  const isPinned = ({ local: { variable } }: Specifier): boolean =>
    variable!.isPinned && !isMarker(compilation, variable);
  const kept = node.specifiers.filter(
    (entry) => !unused.includes(entry) || possibleTypes.includes(entry) || isPinned(entry),
  );
  const own = kept.length > 0 && !isOfMarkers ? [{ ...node, specifiers: kept }] : [];
  const bare =
    mustLoad && possibleTypes.length === 0
      ? [{ ...importFrom(specifier, []), attributes: structuredClone(node.attributes) }]
      : [];
  unit.holder.body = [...own, ...extra, ...bare, ...possibleTypes.flatMap(({ local }) => standInUses(local.variable!))];
  unit.isChanged = true;
}

function specifierLoadedBy({ source }: Unit): string | undefined {
  if (!source || !("source" in source) || !source.source) return undefined;
  const isType =
    source.type === "ImportDeclaration"
      ? source.importKind === "type"
      : (source as t.ExportAllDeclaration).exportKind === "type";
  return isType ? undefined : source.source.value;
}

/** The variable of an `import x = require("…")`, if the source uses it. With no use left, compilers would drop it. */
function requiredBy({ source }: Unit, topLevel: Expansion["topLevel"]): Variable | undefined {
  if (source?.type !== "TSImportEqualsDeclaration" || source.isExport) return undefined;
  return source.id.variable?.references.length ? topLevel.get(source.id.variable) : undefined;
}

function addPrologue(linked: Unit[], prologue: t.Statement[]): void {
  const first = linked.findIndex(({ source }) => source && !/Import(?:Equals)?Declaration$/.test(source.type));
  const before = linked[first - 1];
  if (before && !before.source) before.holder.body.push(...prologue);
  else linked.splice(first, 0, addedUnit(prologue));
}

export function link(compilation: Compilation, expansion: Expansion): Unit[] {
  const { units, topLevel, usedUncopied, imports, helpers, prologue } = expansion;
  for (const unit of copiedUnits(units)) {
    dropMarkerExports(compilation, unit);
    dropMarkerRequires(unit);
  }
  // The exports of a component are for its framework.
  const isComponent = !!compilation.current.template;
  const addsNoExports = isComponent || isOurOutput(compilation, compilation.current);
  const hidden = addsNoExports ? [] : hiddenExports(ownHiddenExports(compilation, compilation.current), topLevel);
  const ending = [...helpers, ...hidden];
  const used = usedVariables([...copiedUnits(units).flatMap(({ holder }) => holder.body), ...ending]);
  for (const variable of usedUncopied) used.add(variable);
  const wanted = new Map<string, AddedImport[]>();
  for (const entry of imports) if (used.has(entry.variable)) append(wanted, entry.specifier, entry);
  const forwarded = addsNoExports ? new Map<string, [string, string][]>() : namesToForward(compilation);
  const take = <T>(table: Map<string, T[]>, specifier: string | undefined): T[] => {
    const entries = table.get(specifier!) ?? [];
    table.delete(specifier!);
    return entries;
  };

  let afterImports = 0;
  const linked: Unit[] = [];
  for (const unit of units) {
    const specifier = specifierLoadedBy(unit);
    const followers = [...wanted].filter(([other, [{ loadedBy }]]) => other === specifier || loadedBy === specifier);
    const isAwaited = specifier !== undefined && (followers.length > 0 || forwarded.has(specifier));
    const place = isAwaited && surelyLoads(compilation, unit.source!) ? specifier : undefined;
    if (unit.source!.type === "ImportDeclaration" && specifier !== undefined)
      trimImport(compilation, unit, used, take(wanted, place));
    linked.push(unit);
    const required = requiredBy(unit, topLevel);
    if (required && !used.has(required)) linked.push(addedUnit(standInUses(required)));
    const names = take(forwarded, place).filter(([, name]) => !compilation.current.source.text.includes(name));
    if (names.length > 0) linked.push(addedUnit([forwardFrom(place!, names)]));
    // In CommonJS, tsc leaves an import where it stands, so it must come before the code between the imports.
    for (const [other] of place === undefined ? [] : followers) {
      if (wanted.has(other)) linked.push(addedUnit(importsFrom(other, take(wanted, other))));
    }
    if (specifier !== undefined || unit.source!.type === "ImportDeclaration") afterImports = linked.length;
  }
  const late = [
    ...[...wanted].flatMap(([specifier, entries]) => importsFrom(specifier, entries)),
    ...[...forwarded].map(([specifier, names]) => forwardFrom(specifier, names)),
  ];
  if (late.length > 0) linked.splice(afterImports, 0, addedUnit(late));
  if (prologue.length > 0) addPrologue(linked, prologue);

  const isModuleSyntax = ({ type }: t.Statement): boolean => /^(?:Import|Export)/.test(type);
  const isStillModule = ending.some(isModuleSyntax) || linked.some(({ holder }) => holder.body.some(isModuleSyntax));
  if (!isStillModule && !isComponent && compilation.current.program.body.some(isModuleSyntax))
    ending.push(exportList([]));
  return ending.length > 0 ? [...linked, addedUnit(ending)] : linked;
}
