// Jump threading: a branch that only one store of a tag leads to moves to that store.
//
//   if (c) tag = 0; else tag = 1; if (tag === 0) a(); else b();  →  if (c) { tag = 0; a(); } else { tag = 1; b(); }
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { assignmentIn, soleVariableOf, type DefUseInfo } from "../../ir/def-use";
import { inheritInlinedAt, inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import { canDrop } from "../../syntax/declared";
import { setStatements, statementsIn } from "../../syntax/flow";
import { isLoop, isUsing } from "../../syntax/kinds";
import type { Target, Variable } from "../../syntax/variable";
import { morph, someNode, variableAt, walk } from "../../syntax/walk";
import { whileUnassigned } from "./scalars/assigned";
import { hasTags, tagOf, valueWith } from "./tags";

/** A store of a tag after which its statement ends at once. */
interface Exit {
  node: t.Statement;
  value: number;
  /** Whether code that is put after it would run outside every loop, `try` and `using` of the statement. */
  isOpen: boolean;
}

/** Gives `undefined` unless a statement stores the tag last, on every path to its end, and nowhere else. */
function exitsOf(root: t.Statement, tag: Variable): Exit[] | undefined {
  const exits: Exit[] = [];
  const ends = new Set<Target | undefined>();
  const visit = (node: t.Statement, isLast: boolean, isOpen: boolean): void => {
    const { left, right } = assignmentIn(node) ?? {};
    if (left && variableAt(left) === tag) {
      if (isLast && right?.type === "NumericLiteral") exits.push({ node, value: right.value, isOpen });
    } else if (node.type === "BlockStatement") {
      if (isLast && node.target) ends.add(node.target);
      const isInsideOpen = isOpen && !node.body.some(isUsing);
      node.body.forEach((inner, i) => {
        const next = node.body.at(i + 1);
        visit(inner, next ? next.type === "BreakStatement" && ends.has(next.jumpsTo) : isLast, isInsideOpen);
      });
    } else if (node.type === "IfStatement") {
      for (const arm of [node.consequent, node.alternate]) if (arm) visit(arm, isLast, isOpen);
    } else if (isLoop(node)) visit(node.body, false, false);
  };
  visit(root, true, true);
  let stores = 0;
  walk(root, (node) => void (node.type === "AssignmentExpression" && variableAt(node.left) === tag && stores++));
  return stores > 0 && stores === exits.length && !whileUnassigned(tag, [root]).ends ? exits : undefined;
}

/** A statement as a test and two branches. */
function asBranch(node: t.Statement): t.IfStatement | undefined {
  if (node.type === "IfStatement") return node;
  if (node.type !== "ReturnStatement" || node.argument?.type !== "ConditionalExpression") return undefined;
  const { test, consequent, alternate } = node.argument;
  return b.ifElse(test, { ...node, argument: consequent }, { ...node, argument: alternate });
}

/** The one statement that does the work of `first` and then of `branch`. */
function thread(first: t.Statement, branch: t.IfStatement, tag: Variable): t.Statement | undefined {
  const exits = exitsOf(first, tag);
  const outcomes = exits?.map(({ value }) => valueWith(branch.test, tag, value));
  if (!exits || !outcomes!.every(Boolean) || !canDrop(branch)) return undefined;
  // A name that must be kept could hide another from the code that moves into its block.
  const declaresPinned = (node: t.Node): boolean => !!variableAt(node)?.isPinned && variableAt(node)!.kind !== "global";
  if (someNode(first, declaresPinned)) return undefined;
  const arms = [branch.consequent, branch.alternate ?? b.block([])].map((body, index) => {
    const [only, another] = exits.filter((_, i) => !!outcomes![i]!.value === (index === 0));
    return { body: inheritInlinedAt(body, branch), exit: only?.isOpen && !another ? only.node : undefined };
  });
  const moved = arms.filter(({ exit }) => exit);
  const left = arms.find(({ exit }) => !exit);
  if (moved.length === 0) return undefined;
  const target = { name: "done" };
  for (const { body, exit } of moved) {
    const opened = body.type === "BlockStatement" ? inheritInlinedAt(b.block(body.body, body.target), body) : body;
    morph(exit!, b.block([{ ...exit! }, opened, ...(left ? [b.breakTo(target)] : [])]));
  }
  return left ? setInlinedAt(b.block([first, left.body], target), inlinedAtOf(first)) : first;
}

function isBareDeclaration(node: t.Statement): boolean {
  const variable = soleVariableOf(node);
  return variable?.origin === "temporary" && !(node as t.VariableDeclaration).declarations[0].init;
}

/** For lowered code. Gives whether it moved any, which invalidates the def-use information. */
export function threadTags(defUse: DefUseInfo, root: t.Node): boolean {
  if (!hasTags(defUse)) return false;
  let hasChanged = false;
  walk(root, (list) => {
    const statements = statementsIn(list);
    if (!statements) return;
    const out: t.Statement[] = [];
    for (const node of statements) {
      const branch = asBranch(node);
      const tag = branch && tagOf(branch.test);
      const index = tag ? out.findLastIndex((earlier) => !isBareDeclaration(earlier)) : -1;
      const threaded = index >= 0 && thread(out[index], inheritInlinedAt(branch!, node), tag!);
      if (threaded) out.splice(index, 1);
      out.push(threaded || node);
      hasChanged ||= !!threaded;
    }
    setStatements(list, out);
  });
  return hasChanged;
}
