// Scalar replacement: an object that does not escape is not made, and variables stand for its properties.
//
//   const r = c ? { ok: true, value: f() } : NONE; if (r.ok) log(r.value);
//   →  let value, tag; if (c) { value = f(); tag = 0; } else tag = 1; if (tag === 0 || NONE.ok) log(tag === 0 ? value : NONE.value);
import type * as t from "@babel/types";
import * as b from "../../../ir/build";
import type { DefUseInfo } from "../../../ir/def-use";
import { inlinedAtOf, setInlinedAt } from "../../../ir/inlined-at";
import { temporary } from "../../../syntax/variable";
import { forEachChild, morph, variableAt } from "../../../syntax/walk";
import { hasPlainLookup, isShape, websOf, type Web } from "./escapes";
import { mayBeFresh } from "./fresh";
import { Holders, type Setting } from "./holders";
import { replace, Rewriter } from "./rewrite";
import { useAt } from "./uses";

/** Gives whether it split any, which invalidates the def-use information. */
export function splitObjects(setting: Setting, root: t.Node): boolean {
  if (!setting.defUse.stored.some(mayBeFresh)) return false;
  const found = new Holders(setting, root);
  const webs = websOf(found, setting.defUse);
  for (const web of webs) web.findEscapes();
  if (webs.every(({ split }) => split.size === 0)) return false;
  new Rewriter().rewrite(webs, found.lists);
  return true;
}

function dropGuardsIn(web: Web, found: Holders): boolean {
  let hasChanged = false;
  for (const [holder, set] of web.casesWhere(({ otherWrites }) => otherWrites === 0)) {
    const [first, ...others] = set;
    if (!first || !isShape(first) || typeof first.kind === "string") continue;
    if (others.some(({ kind }) => kind !== first.kind)) continue;
    const sealed = first.kind.holder;
    for (const use of holder.uses) {
      let guards: (t.LogicalExpression | t.BinaryExpression)[] = [];
      if (use.kind === "test" && use.node.type === "BinaryExpression" && use.node.confirms) guards = [use.node];
      else if (use.kind === "lookup" && hasPlainLookup(first, use.key)) {
        guards = found.guards.get(variableAt(use.place.id)) ?? [];
        if (web.guardsOf(use)) replace(use.node, b.undefinedValue());
      }
      for (const guard of guards) replace(guard, b.literal(guard.confirms === sealed));
      hasChanged ||= guards.length > 0;
    }
  }
  return hasChanged;
}

/** A variable that only ever holds new instances of one sealed class needs no guard, even if they escape. */
export function dropKnownGuards(setting: Setting, root: t.Node): boolean {
  const { defUse } = setting;
  if (!defUse.hasGuard || !defUse.stored.some(mayBeFresh)) return false;
  const found = new Holders(setting, root);
  return websOf(found, defUse)
    .map((web) => dropGuardsIn(web, found))
    .includes(true);
}

/** `do { leave { x, y } }.x`  →  `do { const value = do { leave { x, y } }; leave value.x }`, so that it has a holder. */
export function nameObjects(defUse: DefUseInfo, root: t.Node): boolean {
  if (!defUse.readsFromBlock) return false;
  let hasChanged = false;
  const path: t.Node[] = [];
  const visit = (node: t.Node): void => {
    path.push(node);
    forEachChild(node, visit);
    if (node.type === "MemberExpression" && node.object.type === "DoExpression" && mayBeFresh(node.object)) {
      const [block, value, target] = [node.object, temporary("value"), { name: "read" }];
      const name = (node.object = b.reference(value));
      if (useAt(name, path)?.kind === "read") {
        const steps = [b.declare(value, block), b.leave(target, { ...node })];
        morph(node, setInlinedAt(b.valueBlock(target, steps), inlinedAtOf(block)));
        hasChanged = true;
      } else node.object = block;
    }
    path.pop();
  };
  visit(root);
  return hasChanged;
}
