// The faults of a file that do not depend on where its code is pasted.
import type * as t from "@babel/types";
import type { Text } from "../diagnostics/catalogue";
import { expansionTooLarge, inlineCycle, memberOverridden, reifiedAsValue } from "../diagnostics/texts/functions";
import { callNotInlined, reasons, reifiedLeftToThrow, reifiedNotInlined, type Reason } from "../diagnostics/texts/kept";
import { loadedAtRunTime } from "../diagnostics/texts/links";
import type { KeptCall } from "../ir/inlined-at";
import { keyOf } from "../diagnostics/span";
import { parentOf, type Call } from "../syntax/annotations";
import { isCall, isClass, isMember, isTypeOnly, memberName, parametersOf } from "../syntax/kinds";
import { spanOf } from "../syntax/module";
import { walk } from "../syntax/walk";
import { someAround, isCallee } from "../syntax/uses";
import { activeStatements } from "./active";
import { callOfCallee } from "./calls";
import { cycleThrough, edgesAt, reenteredAt } from "./cycles";
import { isWriteTarget } from "./facts";
import { inlineFunctionsOf, variableOfParameter, type InlineFunction } from "./inline-functions";
import { jumpOf, JUMPS } from "./jumps";
import { misuseOfMarker } from "./marker-uses";
import { markerOf, meaningOf } from "./meaning";
import { declaredMemberOf, variableHolding } from "./members";
import { namespaceUsesOf } from "./namespace-objects";
import { functionInNamespace } from "./namespaces";
import { overridesAt } from "./overrides";
import type { Fault, Compilation } from "./compilation";
import { verdictOf } from "./roles";
import { hasCallTooLarge, heaviestChain, sizeOfCall } from "./size";
import { literalAround } from "./lambda-places";

export interface Plan {
  /** The calls that stay, each with a diagnostic of its own already given. */
  bailouts: Map<t.Node, Reason>;
  /** The calls that a jump passes through, which `mode: "required"` must expand. */
  jumpedOutOf: Set<t.Node>;
  isTooLarge: boolean;
  /** The calls that expansion never looks at, for the report. */
  kept: KeptCall[];
  /** The top-level statements to copy. */
  active: Set<t.Node>;
}

type Complain = (text: Text, at: Fault["at"]) => void;

function checkJump(compilation: Compilation, call: Call, name: string, plan: Plan, complain: Complain): void {
  const { current } = compilation;
  const jump = jumpOf(compilation, call, name, current);
  if (!jump.ok) return complain(jump.text, call);
  for (const lambda of jump.lambdas) plan.jumpedOutOf.add(parentOf(literalAround(lambda))!);
  if (name !== "outer.return" || !compilation.checksTypes) return;
  const text = compilation.oracle().checkOuterReturn(spanOf(current, call), spanOf(current, jump.target));
  if (text) complain(text, call);
}

/** A `boundary`'s exit leaves every call between it and its block. */
function noteExits(boundary: Call, plan: Plan): void {
  const [block] = boundary.arguments;
  const exit = "params" in (block ?? {}) ? variableOfParameter(parametersOf(block as t.Function)[0]) : undefined;
  for (const reference of exit?.references ?? []) {
    for (let node = parentOf(reference)!; node !== block; node = parentOf(node)!)
      if (isCall(node)) plan.jumpedOutOf.add(node);
  }
}

function keep(compilation: Compilation, plan: Plan, fn: InlineFunction, at: t.Node, reason: Reason): void {
  if (compilation.options.mode !== "all") return;
  const span = spanOf(compilation.current, at);
  const text = callNotInlined(fn.name, reason);
  plan.kept.push({ name: fn.name, span, reason: reason.why });
  const cure = reason.isInCallee ? spanOf(fn.module, fn.nameNode) : span;
  compilation.report({ text, span, cause: `${keyOf(cure)} ${text.message}` });
}

function checkCall(compilation: Compilation, call: Call, plan: Plan, complain: Complain): void {
  const { current, options } = compilation;
  const marker = markerOf(compilation, call.callee, current);
  if (marker && JUMPS.has(marker)) checkJump(compilation, call, marker, plan, complain);
  if (marker === "boundary") noteExits(call, plan);
  const hidden = functionInNamespace(compilation, call.callee);
  if (hidden?.reified.length) complain(reifiedNotInlined(hidden.name, reasons.inNamespace), call);
  else if (hidden) keep(compilation, plan, hidden, call, reasons.inNamespace);
  const size = sizeOfCall(compilation, call, current);
  if (!size || size.nodes <= options.maxExpansion) return;
  // In a chain of helpers, the first that is too large and the call that uses the chain say it all.
  const callee = size.heaviest!.fn;
  const isInline = (node: t.Node): boolean => inlineFunctionsOf(current).byNode.has(node);
  const isExplained = callee.module === current && someAround(call, isInline) && hasCallTooLarge(compilation, callee);
  if (!isExplained)
    complain(expansionTooLarge(size.nodes, options.maxExpansion, heaviestChain(compilation, size)), call);
  plan.bailouts.set(call, reasons.tooLarge);
  plan.isTooLarge = true;
}

/** Checks a name or a path that is not simply called. */
function checkValueUse(compilation: Compilation, node: t.Node, plan: Plan, complain: Complain): void {
  const meaning = meaningOf(compilation, node, compilation.current);
  const parent = parentOf(node)!;
  const misuse = meaning?.kind === "marker" && misuseOfMarker(compilation, node, compilation.current);
  if (misuse) complain(misuse, node);
  if (meaning?.kind === "function" && !callOfCallee(node)) {
    const isApplied = isMember(parent) && /^(?:apply|call)$/.test(memberName(parent) ?? "") && isCallee(parent);
    const isIndirect =
      isApplied ||
      parent.type === "TaggedTemplateExpression" ||
      (parent.type === "NewExpression" && parent.callee === node);
    if (meaning.fn.reified.length > 0 && isIndirect) complain(reifiedAsValue(meaning.fn.name), node);
    else if (isIndirect) keep(compilation, plan, meaning.fn, node, reasons.indirectCall);
  }
}

/** The calls of a reified method are found only in modules that import its own, at any depth. */
function checkContracts(compilation: Compilation, fn: InlineFunction, complain: Complain): void {
  const { holder } = fn;
  if (!holder || fn.reified.length === 0) return;
  // This spares most files the checker.
  const { text } = fn.module.source;
  const mayHaveContract = isClass(holder)
    ? holder.superClass || holder.implements?.length
    : variableHolding(holder)?.declarations.some((it) => (it as t.Identifier).typeAnnotation) ||
      /^\s*(?:as|satisfies)\s/.test(text.slice(holder.end!));
  if (!mayHaveContract) return;
  const contract = compilation.oracle().distantContractOf(spanOf(compilation.current, fn.nameNode));
  if (contract) complain(reifiedLeftToThrow(fn.name, reasons.behindInterface(contract)), fn.nameNode);
}

export function check(compilation: Compilation): Plan {
  const { current } = compilation;
  const plan: Plan = {
    bailouts: new Map(),
    jumpedOutOf: new Set(),
    isTooLarge: false,
    kept: namespaceUsesOf(compilation).dynamicCalls.map(({ at, fn }) => ({
      name: fn.name,
      span: spanOf(current, at),
      reason: loadedAtRunTime,
    })),
    active: activeStatements(compilation),
  };
  const complain: Complain = (text, at) => compilation.report({ text, span: spanOf(current, at) });
  const declared = inlineFunctionsOf(current);
  declared.problems.forEach(compilation.report);
  for (const fn of declared.all) {
    checkContracts(compilation, fn, complain);
    for (const variable of parametersOf(fn.node).map(variableOfParameter)) {
      for (const { text, at } of variable ? verdictOf(compilation, variable, current).faults : []) complain(text, at);
    }
  }

  walk(current.program, (node) => {
    if (isTypeOnly(node) || node.type === "ImportDeclaration") return false;
    if (parentOf(node) === current.program && !plan.active.has(node)) return false;
    if (isCall(node)) checkCall(compilation, node, plan, complain);
    for (const { name, key } of overridesAt(compilation, node)) complain(memberOverridden(name, "subclass"), key);
    if (node.type === "Identifier" || isMember(node)) checkValueUse(compilation, node, plan, complain);
    const method = isMember(node) && isWriteTarget(node) && declaredMemberOf(compilation, node, current)?.method;
    if (method) complain(memberOverridden(method.name, "assignment"), node);
    for (const { at, to, isTentative } of declared.all.length > 0 ? edgesAt(compilation, node, current) : []) {
      const from = !isTentative && reenteredAt(compilation, at, to, current);
      if (from) complain(inlineCycle(cycleThrough(compilation, from, to)), at);
    }
    return true;
  });
  return plan;
}
