// The simplifier's rules by name, in the order in which they are tried. Each is safe by itself, and none is needed for a
// right result. `INLINE_TS_SKIP=fold-if,move-forward` switches some off, and `INLINE_TS_SKIP=simplify` all.
import type * as t from "@babel/types";
import type { DefUseInfo } from "../../ir/def-use";
import { coalesce } from "./coalesce";
import { foldConstant, foldSwitch } from "./constants";
import { collapseBlock, foldComparison, foldConditional, foldLogical, restoreCompound } from "./expressions";
import { compareFlags } from "./flags";
import { simplifyJumps } from "./jumps";
import { dropDeadCode, joinAssignment, openBlocks } from "./lists";
import { isNeedlessCheck, moveForward } from "./move";
import { propagate } from "./propagate";
import { dropKnownGuards, nameObjects, splitObjects } from "./scalars";
import { dropUnusedElements } from "./scalars/elements";
import type { Setting } from "./scalars/holders";
import { dropUnreadParts, sinkParts } from "./spare-parts";
import { dropUnusedValue, foldIf, restoreCondition, unwrapBodies } from "./statements";
import { sweepHelpers } from "./sweep";
import { foldTags } from "./tags";
import { moveArms, threadTags } from "./thread";
import { copyTests } from "./thread/copied-tests";
import { splitVariables } from "./versions";

/** Before lowering, the tree has blocks with values. After it, there are only statements. */
export type Stage = "blocks" | "statements";

export interface ListContext {
  defUse: DefUseInfo;
  /** Whether new variables may be declared in the list. */
  takesDeclarations: boolean;
}

type NodeRule = (node: t.Node, defUse: DefUseInfo) => t.Node | undefined;
type ListRule = (statements: t.Statement[], context: ListContext) => t.Statement[];

function on<Type extends t.Node["type"]>(
  type: Type,
  rule: (node: t.Node & { type: Type }, defUse: DefUseInfo) => t.Node | undefined,
): NodeRule {
  return (node, defUse) => (node.type === type ? rule(node as t.Node & { type: Type }, defUse) : undefined);
}

const RULES = {
  /** These work on a whole unit, and give whether they changed it. A change invalidates the def-use information. */
  objects: {
    "split-variables": ({ defUse, isLowered }, root) => !isLowered && splitVariables(defUse, root),
    "name-objects": ({ defUse }, root) => nameObjects(defUse, root),
    "drop-known-guards": dropKnownGuards,
    "split-objects": splitObjects,
    "thread-tags": ({ defUse, isLowered }, root) => isLowered && threadTags(defUse, root, moveArms),
    "fold-tags": ({ defUse }, root) => foldTags(defUse, root),
    "drop-unread-parts": ({ defUse }) => dropUnreadParts(defUse),
    "sink-parts": ({ defUse }, root) => sinkParts(defUse, root),
    "drop-unused-elements": ({ defUse }, root) => dropUnusedElements(defUse, root),
  } satisfies Record<string, (setting: Setting, root: t.Node) => boolean>,
  /** These work on a whole unit too. The first three give whether they changed it. The last three wait for the rest to end. */
  unit: {
    "propagate-copies": propagate,
    "simplify-jumps": simplifyJumps,
    "copy-tests": (defUse: DefUseInfo, root: t.Node) => threadTags(defUse, root, copyTests),
    "coalesce-variables": coalesce,
    "compare-flags": compareFlags,
  },
  /** These give a simpler node, if there is one. */
  node: {
    "collapse-block": on("DoExpression", collapseBlock),
    "restore-compound-assignment": on("AssignmentExpression", restoreCompound),
    "fold-constant": foldConstant,
    "fold-switch": on("SwitchStatement", foldSwitch),
    "fold-conditional": on("ConditionalExpression", foldConditional),
    "fold-logical": on("LogicalExpression", foldLogical),
    "fold-comparison": on("BinaryExpression", foldComparison),
    "unwrap-bodies": unwrapBodies,
    "drop-unused-value": on("ExpressionStatement", dropUnusedValue),
    "fold-if": on("IfStatement", foldIf),
    "restore-loop-condition": on("ForStatement", restoreCondition),
  } satisfies Record<string, NodeRule>,
  /** These give a simpler list of statements, or the same array. */
  list: {
    "open-blocks": (statements, { takesDeclarations }) => openBlocks(statements, takesDeclarations),
    "drop-dead-code": (statements, { defUse }) => dropDeadCode(defUse, statements),
  } satisfies Record<string, ListRule>,
  /** These give whether the statements after a statement, nearest last, now do its work. */
  merge: {
    "join-assignment": joinAssignment,
    "move-forward": moveForward,
    "drop-needless-check": isNeedlessCheck,
  },
  /** This works on the whole file, last. */
  file: { "drop-unused-helpers": sweepHelpers },
};

export type Rules = { [Kind in keyof typeof RULES]: Partial<(typeof RULES)[Kind]> };

export const ruleNames: string[] = Object.values(RULES).flatMap((rules) => Object.keys(rules));

/** Gives `undefined` if the whole simplifier is off. */
export function enabledRules(): Rules | undefined {
  const skipped = process.env.INLINE_TS_SKIP?.match(/[^\s,]+/g);
  if (!skipped) return RULES;
  const unknown = skipped.find((name) => name !== "simplify" && !ruleNames.includes(name));
  if (unknown) throw new Error(`INLINE_TS_SKIP takes "simplify" or some of ${ruleNames.join(", ")}, not "${unknown}"`);
  if (skipped.includes("simplify")) return undefined;
  const kept = <Kind extends object>(rules: Kind): Partial<Kind> =>
    Object.fromEntries(Object.entries(rules).filter(([name]) => !skipped.includes(name))) as Partial<Kind>;
  return Object.fromEntries(Object.entries(RULES).map(([kind, rules]) => [kind, kept(rules)])) as Rules;
}
