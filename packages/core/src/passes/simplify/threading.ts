// Jump threading: a branch that only one store of a tag leads to moves to that store.
//
//   if (c) tag = 0; else tag = 1; if (tag === 0) a(); else b();  →  if (c) { tag = 0; a(); } else { tag = 1; b(); }
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { assignmentIn, soleVariableOf, type DefUseInfo } from "../../ir/def-use";
import { inheritInlinedAt, inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import type { Constant } from "../../syntax/constant";
import { canDrop } from "../../syntax/declared";
import { setStatements, statementsIn } from "../../syntax/flow";
import { isLoop, isUsing } from "../../syntax/kinds";
import type { Target, Variable } from "../../syntax/variable";
import { forEachChild, morph, someNode, variableAt, walk } from "../../syntax/walk";
import { whileUnassigned } from "./scalars/assigned";
import { branchOn, hasTags, tagOf, valueWith } from "./tags";

/** Each stage of a chain that is threaded nests the statement further, and is searched again for the next. */
const MOST_DEPTH = 48;

function isDeeperThan(node: t.Node, depth: number): boolean {
  let isDeeper = depth === 0;
  if (!isDeeper) forEachChild(node, (child) => void (isDeeper ||= isDeeperThan(child, depth - 1)));
  return isDeeper;
}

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

/** The statements that the exits lead to, through all the tests that their tags decide. */
function armsOf(node: t.Statement, exits: Exit[], tag: Variable): { body: t.Statement; exits: Exit[] }[] {
  if (exits.length === 0) return [];
  const outcomes = exits.map(({ value }) => node.type === "IfStatement" && valueWith(node.test, tag, value));
  if (node.type !== "IfStatement" || !outcomes.every(Boolean)) return [{ body: node, exits }];
  return [node.consequent, node.alternate ?? b.block([])].flatMap((arm, index) => {
    const taking = exits.filter((_, i) => !!(outcomes[i] as Constant)!.value === (index === 0));
    return armsOf(inheritInlinedAt(arm, node), taking, tag);
  });
}

/** The one statement that does the work of `first` and then of `branch`. */
function thread(first: t.Statement, branch: t.IfStatement, tag: Variable): t.Statement | undefined {
  if (isDeeperThan(first, MOST_DEPTH)) return undefined;
  const arms = armsOf(branch, exitsOf(first, tag) ?? [], tag);
  const moved = arms.filter(({ body, exits }) => body !== branch && exits.length === 1 && exits[0].isOpen);
  // A name that must be kept could hide another from the code that moves into its block.
  const declaresPinned = (node: t.Node): boolean => !!variableAt(node)?.isPinned && variableAt(node)!.kind !== "global";
  if (moved.length === 0 || !canDrop(branch) || someNode(first, declaresPinned)) return undefined;
  const left = arms
    .filter((arm) => !moved.includes(arm))
    .map(({ body, exits }) => ({ body, values: [...new Set(exits.map(({ value }) => value))] }));
  const target = { name: "done" };
  for (const { body, exits } of moved) {
    const opened = body.type === "BlockStatement" ? inheritInlinedAt(b.block(body.body, body.target), body) : body;
    morph(exits[0].node, b.block([{ ...exits[0].node }, opened, ...(left.length > 0 ? [b.breakTo(target)] : [])]));
  }
  return left.length > 0 ? setInlinedAt(b.block([first, branchOn(tag, left)], target), inlinedAtOf(first)) : first;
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
