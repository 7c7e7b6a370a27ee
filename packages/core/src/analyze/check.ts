// The faults of a file that do not depend on where its code is pasted.
import type * as t from "@babel/types";
import type { Text } from "../diagnostics/catalogue";
import { expansionTooLarge, inlineCycle, memberOverridden, reifiedAsValue } from "../diagnostics/texts/functions";
import { callNotInlined, reasons, reifiedNotInlined, type Reason } from "../diagnostics/texts/kept";
import { loadedAtRunTime } from "../diagnostics/texts/links";
import type { KeptCall } from "../measure/measurement";
import { keyOf } from "../measure/place";
import { parentOf, type Call } from "../syntax/annotations";
import { isCall, isClass, isMember, isTypeOnly, memberName, parametersOf } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import { walk } from "../syntax/walk";
import { activeStatements } from "./active";
import { callOfCallee } from "./calls";
import { cycleThrough, edgesAt, reenteredAt } from "./cycles";
import { isWriteTarget } from "./facts";
import { inlineFunctionsOf, variableOfParameter, type InlineFunction } from "./inline-functions";
import { jumpOf, JUMPS } from "./jumps";
import { misuseOfMarker } from "./marker-uses";
import { markerOf, meaningOf } from "./meaning";
import { declaredMemberOf } from "./members";
import { namespaceUsesOf } from "./namespace-objects";
import { functionInNamespace } from "./namespaces";
import { overridesInClass, overridesInObject } from "./overrides";
import type { Fault, Project } from "./project";
import { verdictOf } from "./roles";
import { hasCallTooLarge, heaviestChain, sizeOfCall } from "./size";

export interface Plan {
  /** The calls that stay, each with a diagnostic of its own already given. */
  refused: Map<t.Node, Reason>;
  /** The calls that a jump passes through, which `mode: "required"` must expand. */
  jumpedOutOf: Set<t.Node>;
  isTooLarge: boolean;
  /** The calls that expansion never looks at, for the report. */
  kept: KeptCall[];
  /** The top-level statements to copy. */
  active: Set<t.Node>;
}

type Complain = (text: Text, at: Fault["at"]) => void;

function checkJump(project: Project, call: Call, name: string, plan: Plan, complain: Complain): void {
  const { current } = project;
  const jump = jumpOf(project, call, name, current);
  if (!jump.ok) return complain(jump.text, call);
  for (const lambda of jump.lambdas) plan.jumpedOutOf.add(parentOf(lambda)!);
  if (name !== "outer.return" || !project.checksTypes) return;
  const text = project.oracle().checkOuterReturn(spanOf(current, call), spanOf(current, jump.target));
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

function isInInlineFunction(node: t.Node, module: Module): boolean {
  const parent = parentOf(node);
  return !!parent && (inlineFunctionsOf(module).byNode.has(parent) || isInInlineFunction(parent, module));
}

function keep(project: Project, plan: Plan, fn: InlineFunction, at: t.Node, reason: Reason): void {
  if (project.options.mode !== "all") return;
  const span = spanOf(project.current, at);
  const text = callNotInlined(fn.name, reason);
  plan.kept.push({ name: fn.name, span, reason: reason.why });
  project.report({
    text,
    span,
    cause: `${keyOf(reason.isInCallee ? spanOf(fn.module, fn.nameNode) : span)} ${text.message}`,
  });
}

function checkCall(project: Project, call: Call, plan: Plan, complain: Complain): void {
  const { current, options } = project;
  const marker = markerOf(project, call.callee, current);
  if (marker && JUMPS.has(marker)) checkJump(project, call, marker, plan, complain);
  if (marker === "boundary") noteExits(call, plan);
  const hidden = functionInNamespace(project, call.callee);
  if (hidden?.reified.length) complain(reifiedNotInlined(hidden.name, reasons.inNamespace), call);
  else if (hidden) keep(project, plan, hidden, call, reasons.inNamespace);
  const size = sizeOfCall(project, call, current);
  if (!size || size.nodes <= options.maxExpansion) return;
  // In a chain of helpers, the first that is too large and the call that uses the chain say it all.
  const callee = size.heaviest!.fn;
  const isExplained =
    callee.module === current && isInInlineFunction(call, current) && hasCallTooLarge(project, callee);
  if (!isExplained) complain(expansionTooLarge(size.nodes, options.maxExpansion, heaviestChain(project, size)), call);
  plan.refused.set(call, reasons.tooLarge);
  plan.isTooLarge = true;
}

/** Checks a name or a path that is not simply called. */
function checkValueUse(project: Project, node: t.Node, plan: Plan, complain: Complain): void {
  const meaning = meaningOf(project, node, project.current);
  const parent = parentOf(node)!;
  if (!meaning || parent.type === "ExportSpecifier" || parent.type === "ExportDefaultDeclaration") return;
  if (node.type === "Identifier" && node.variable!.declarations.includes(node)) return;
  if (meaning.kind === "marker") {
    const misuse = misuseOfMarker(project, node, project.current);
    if (misuse) complain(misuse, node);
  } else if (meaning.kind === "function" && !callOfCallee(node)) {
    const user = parentOf(parent);
    const isApplied =
      isMember(parent) && /^(?:apply|call)$/.test(memberName(parent) ?? "") && isCall(user) && user.callee === parent;
    const isIndirect =
      isApplied ||
      parent.type === "TaggedTemplateExpression" ||
      (parent.type === "NewExpression" && parent.callee === node);
    if (meaning.fn.reified.length > 0 && isIndirect) complain(reifiedAsValue(meaning.fn.name), node);
    else if (isIndirect) keep(project, plan, meaning.fn, node, reasons.indirectCall);
  }
}

export function check(project: Project): Plan {
  const { current } = project;
  const plan: Plan = {
    refused: new Map(),
    jumpedOutOf: new Set(),
    isTooLarge: false,
    kept: namespaceUsesOf(project).dynamicCalls.map(({ at, fn }) => ({
      name: fn.name,
      span: spanOf(current, at),
      reason: loadedAtRunTime,
    })),
    active: activeStatements(project),
  };
  const complain: Complain = (text, at) => project.report({ text, span: spanOf(current, at) });
  const declared = inlineFunctionsOf(current);
  declared.problems.forEach(project.report);
  for (const fn of declared.all) {
    for (const variable of parametersOf(fn.node).map(variableOfParameter)) {
      for (const { text, at } of variable ? verdictOf(project, variable, current).faults : []) complain(text, at);
    }
  }

  walk(current.program, (node) => {
    if (isTypeOnly(node) || node.type === "ImportDeclaration") return false;
    if (parentOf(node) === current.program && !plan.active.has(node)) return false;
    if (isCall(node)) checkCall(project, node, plan, complain);
    if (isClass(node) && node.superClass)
      for (const { text, at } of overridesInClass(project, node)) complain(text, at);
    if (node.type === "ObjectExpression")
      for (const { text, at } of overridesInObject(project, node)) complain(text, at);
    if (node.type === "Identifier" || isMember(node)) checkValueUse(project, node, plan, complain);
    const method = isMember(node) && isWriteTarget(node) && declaredMemberOf(project, node, current)?.method;
    if (method) complain(memberOverridden(method.name, "assignment"), node);
    for (const { at, to, isTentative } of declared.all.length > 0 ? edgesAt(project, node, current) : []) {
      const from = !isTentative && reenteredAt(project, at, to, current);
      if (from) complain(inlineCycle(cycleThrough(project, from, to)), at);
    }
    return true;
  });
  return plan;
}
