// Jump threading: a branch that only one store of a tag leads to moves to that store.
//
//   if (c) tag = 0; else tag = 1; if (tag === 0) a(); else b();  →  if (c) { tag = 0; a(); } else { tag = 1; b(); }
import type * as t from "@babel/types";
import * as b from "../../../ir/build";
import type { DefUseInfo } from "../../../ir/def-use";
import { inheritInlinedAt, inlinedAtOf, setInlinedAt } from "../../../ir/inlined-at";
import { canDrop } from "../../../syntax/declared";
import { setStatements, statementsIn } from "../../../syntax/flow";
import type { Variable } from "../../../syntax/variable";
import { morph, variableAt, walk } from "../../../syntax/walk";
import { newPart } from "../scalars/parts";
import { replace } from "../scalars/rewrite";
import { branchOn, hasTags, tagOf, valueWith } from "../tags";
import { exitsOf, type Exit, type Junction } from "./exits";
import { leadingChoice } from "./leading";

/** Gives the statements that do the work of both sides of a junction, if it can. */
type Join = (junction: Junction, defUse: DefUseInfo) => t.Statement[] | undefined;

/** The statements that the exits lead to, through all the tests that their tags decide. */
function armsOf(node: t.Statement, exits: Exit[], tag: Variable): { body: t.Statement; exits: Exit[] }[] {
  if (exits.length === 0) return [];
  const outcomes = exits.map(({ value }) =>
    node.type === "IfStatement" && value !== undefined ? valueWith(node.test, tag, value) : undefined,
  );
  if (node.type !== "IfStatement" || !outcomes.every(Boolean)) return [{ body: node, exits }];
  return [node.consequent, node.alternate ?? b.block([])].flatMap((arm, index) => {
    const taking = exits.filter((_, i) => !!outcomes[i]!.value === (index === 0));
    return armsOf(inheritInlinedAt(arm, node), taking, tag);
  });
}

export function moveArms({ first, exits: all, branch, tag }: Junction): t.Statement[] | undefined {
  const arms = armsOf(branch, all, tag);
  const moved = arms.filter(({ body, exits }) => body !== branch && exits.length === 1 && exits[0].isOpen);
  if (moved.length === 0) return undefined;
  const left = arms
    .filter((arm) => !moved.includes(arm))
    .map(({ body, exits }) => ({ body, values: [...new Set(exits.map(({ value }) => value!))] }));
  const target = { name: "done" };
  for (const { body, exits } of moved) {
    const opened = body.type === "BlockStatement" ? inheritInlinedAt(b.block(body.body, body.target), body) : body;
    morph(exits[0].node, b.block([{ ...exits[0].node }, opened, ...(left.length > 0 ? [b.breakTo(target)] : [])]));
  }
  return [left.length > 0 ? setInlinedAt(b.block([first, branchOn(tag, left)], target), inlinedAtOf(first)) : first];
}

/** The statements that do the work of `first` and then of `next`, if that starts by testing a tag that `first` stores. */
function thread(defUse: DefUseInfo, join: Join, first: t.Statement, next: t.Statement): t.Statement[] | undefined {
  const decider = next.type === "IfStatement" && tagOf(next.test) ? next : leadingChoice(defUse, next);
  const tag = decider && tagOf(decider.test);
  const exits = tag ? exitsOf(first, tag) : [];
  if (!decider || !tag || exits.length === 0 || !canDrop(decider)) return undefined;
  const into = (branch: t.IfStatement): t.Statement[] | undefined =>
    join({ first, exits, branch: inheritInlinedAt(branch, next), tag }, defUse);
  if (decider.type === "IfStatement") return into(decider);

  const { test, consequent, alternate } = decider;
  if (next.type === "ReturnStatement" && next.argument === decider)
    return into(b.ifElse(test, { ...next, argument: consequent }, { ...next, argument: alternate }));
  const result = newPart("result", "let");
  const store = (value: t.Expression): t.Statement => b.statement(b.assign(b.reference(result), value));
  const threaded = into(setInlinedAt(b.ifElse(test, store(consequent), store(alternate)), inlinedAtOf(decider)));
  if (threaded) replace(decider, b.reference(result));
  return threaded && [inheritInlinedAt(b.declare(result), first), ...threaded, next];
}

/** Whether a statement is a `let` with no values, which the statement before it cannot tell from one that has run. */
function canRunEarlier(defUse: DefUseInfo, node: t.Statement): boolean {
  if (node.type !== "VariableDeclaration" || node.kind !== "let") return false;
  return node.declarations.every(({ id, init }) => {
    const variable = variableAt(id);
    if (!variable || init) return false;
    if (variable.origin === "temporary") return true;
    const { hasUseInTdz, isCaptured } = defUse.of(variable);
    return !variable.isTopLevel && !variable.isPinned && !variable.isVolatile && !hasUseInTdz && !isCaptured;
  });
}

/** For lowered code. Gives whether it moved any, which invalidates the def-use information. */
export function threadTags(defUse: DefUseInfo, root: t.Node, join: Join): boolean {
  if (!hasTags(defUse)) return false;
  let hasChanged = false;
  walk(root, (list) => {
    const statements = statementsIn(list);
    if (!statements) return;
    const out: t.Statement[] = [];
    let last = -1;
    for (const node of statements) {
      const threaded = last >= 0 ? thread(defUse, join, out[last], node) : undefined;
      if (threaded) out.splice(last, 1);
      out.push(...(threaded ?? [node]));
      if (!canRunEarlier(defUse, node)) last = out.length - 1;
      hasChanged ||= !!threaded;
    }
    setStatements(list, out);
  });
  return hasChanged;
}
