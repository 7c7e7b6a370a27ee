// The top-level bindings of another file, which a pasted body reaches through that file's hidden exports.
import type * as t from "@babel/types";
import { constEnumMember } from "../../analyze/const-enums";
import { metaReadOf } from "../../analyze/import-meta";
import { reasons, type Reason } from "../../diagnostics/texts/kept";
import type { Hidden } from "../../analyze/hidden-exports";
import { parentOf, type Member } from "../../syntax/annotations";
import { block, call, literal, member, object, reference, statement, undefinedValue } from "../../ir/build";
import { temporary, type Variable } from "../../syntax/variable";
import type { Context } from "./context";
import { mayNotHaveRun } from "./load-state";
import { hasHiddenExport, readUnprovided, writeInPackage } from "./unprovided";

function link(cx: Context, hidden: Hidden): t.Expression {
  const { module, route } = cx.frame;
  const variable = module.source.package ? undefined : cx.run.imports.hidden(module, hidden, route);
  if (!variable) cx.run.bailouts.bailOut(cx.inBodyOf, reasons.unreachableModule);
  return variable ? reference(variable) : undefinedValue();
}

function bailoutForRead(cx: Context, variable: Variable): Reason | undefined {
  if (cx.run.imports.readsSnapshot(cx.frame.module, variable)) return reasons.snapshotOfLibrary(variable.name);
  // Its members are not folded, and tsc drops its export.
  const [first, another] = variable.declarations.map(parentOf);
  const isMerged = another && first?.type === "TSEnumDeclaration" && first.const;
  return isMerged ? reasons.moduleBound("a `const enum` that is declared in parts") : undefined;
}

export function readForeign(cx: Context, variable: Variable): t.Expression {
  if (!hasHiddenExport(cx, variable)) return readUnprovided(cx, variable);
  if (cx.run.imports.needsGetter(cx.frame.module, variable)) return call(link(cx, { kind: "getter", variable }), []);
  const bailout = bailoutForRead(cx, variable);
  if (bailout) cx.run.bailouts.bailOut(cx.inBodyOf, bailout);
  const value = link(cx, { kind: "value", variable });
  const isHoisted = variable.kind === "function" || variable.kind === "var";
  return !isHoisted && mayNotHaveRun(cx, cx.frame.route) ? Object.assign(value, { mayBeInTdz: true }) : value;
}

export function writeForeign(cx: Context, variable: Variable, value: t.Expression): t.Expression {
  if (cx.frame.module.source.package) return call(writeInPackage(cx, variable), [value]);
  return call(link(cx, { kind: "setter", variable }), [value]);
}

export function readForeignMeta(cx: Context, node: t.Node): t.Expression | undefined {
  const read = cx.frame.module === cx.run.root.module ? undefined : metaReadOf(node);
  return read && call(link(cx, { kind: "meta", path: read.path }), []);
}

/** `({ set value(value) { setX(value); } }).value`, for a pattern or a loop to assign to. */
export function foreignTarget(cx: Context, variable: Variable): t.Expression {
  const value = temporary("value");
  const setter: t.ObjectMethod = {
    type: "ObjectMethod",
    kind: "set",
    key: { type: "Identifier", name: "value" },
    params: [reference(value)],
    body: block([statement(writeForeign(cx, variable, reference(value)))]),
    computed: false,
    generator: false,
    async: false,
  };
  return member(object([setter]), "value");
}

export function foldForeignEnum(cx: Context, node: Member): t.Expression | undefined {
  if (cx.frame.module === cx.run.root.module) return undefined;
  const found = constEnumMember(cx.run.compilation, node, cx.frame.module);
  if (found?.value !== undefined) return literal(found.value);
  if (found) cx.run.bailouts.bailOut(cx.inBodyOf, reasons.moduleBound("a `const enum` member made of other constants"));
  return found && undefinedValue();
}
