// Makes the closures that survive an expansion outside their caller:
//
//   for (let i = 0; i < n; i++) keep(() => i);
//   →  for (let i = 0; i < n; i++) keep(__inline_closure(i));
//      function __inline_closure(i) { return () => i; }
//
// All the closures of a scope share one record of its captured variables. So a closure that stayed would force the
// variables that it reads onto the heap, and keep alive whatever the caller's other closures read.
import type * as t from "@babel/types";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { declarePattern, reference } from "../../ir/build";
import { isClass, isFunction } from "../../syntax/kinds";
import type { Module } from "../../syntax/module";
import type { Unit } from "../../ir/unit";
import { morph, someNode } from "../../syntax/walk";
import { directivesOf } from "../../syntax/flow";
import { ancestorsOf, PlaceInfo, type Place } from "./places";
import { factoryOf } from "./factory";
import { capturesOf, ownVariableOf } from "./legality";

function isMarked(node: t.Node): boolean {
  return !!(node as t.FunctionExpression).madeOutside;
}

/** A method cannot be made apart from its object, so the whole object moves. */
function isCandidate(node: t.Node): boolean {
  return node.type === "ObjectExpression"
    ? node.properties.some(isMarked)
    : node.type !== "ObjectMethod" && isMarked(node);
}

function isStrictCode({ node }: Place): boolean {
  return isClass(node) || (isFunction(node) && directivesOf(node).includes("use strict"));
}

function useStrict(): t.Directive {
  return { type: "Directive", value: { type: "DirectiveLiteral", value: "use strict" } };
}

export function hoistClosures({ holder }: Unit, { program, hasEval }: Module): void {
  if (hasEval || !someNode(holder, isMarked)) return;
  const info = new PlaceInfo(holder, isCandidate);
  const capturedScopes = info.capturedScopes();
  for (const place of info.wanted) {
    const { node } = place;
    const around = ancestorsOf(place);
    const captures = capturesOf(info, place);
    if (!captures || (captures.thisUses.length === 0 && !around.some((scope) => capturedScopes.has(scope)))) continue;

    const own = ownVariableOf(info, place);
    const factory = factoryOf(node, captures, own);
    if (!program.isStrict && around.some(isStrictCode)) factory.declaration.body.directives.push(useStrict());
    const inlinedAt = [place, ...around].map((each) => inlinedAtOf(each.node)).find(Boolean);
    const isDeclared = node.type === "FunctionDeclaration";
    const made = isDeclared ? declarePattern("const", reference(own!), factory.call) : factory.call;
    morph(node, setInlinedAt(made, inlinedAt));
    // A function declaration is hoisted, so it also works while a cycle of imports is still loading.
    holder.body.push(setInlinedAt(factory.declaration, inlinedAt));
  }
}
