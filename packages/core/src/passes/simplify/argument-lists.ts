// `const args = [a(), b()]; f(...args);`  →  `const x = a(); const y = b(); f(x, y);`, for arrays that we made.
import type * as t from "@babel/types";
import { temporaryOf, type DefUseInfo } from "../../ir/def-use";
import { isGenerated } from "../../ir/annotations";
import { inlinedAtOf, setInlinedAt } from "../../ir/inlined-at";
import * as b from "../../ir/build";
import { setStatements, statementsIn } from "../../syntax/flow";
import { isCall } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { morph, variableAt, walk } from "../../syntax/walk";

/** Each use gets a copy of the items, and lists that are spread into one another would grow with no end. */
const MOST_ITEMS = 16;

/** Rewrites one `args[0]` or `...args`. `items` gives fresh references to the variables that replace the array. */
type Use = (items: () => t.Expression[]) => void;

function itemsOf(declaration: t.VariableDeclaration): t.Node[] | undefined {
  const init = declaration.declarations[0].init!;
  return init.type === "ArrayExpression" && isGenerated(init) ? (init.elements as t.Node[]) : undefined;
}

function listIn(node: t.Node): (t.Node | null)[] {
  if (node.type === "ArrayExpression") return node.elements;
  return isCall(node) || node.type === "NewExpression" ? node.arguments : [];
}

function findUses(node: t.Node, note: (array: t.Node, use: Use) => void): void {
  // A member that we made is only ever read.
  if (node.type === "MemberExpression" && isGenerated(node) && node.property.type === "NumericLiteral") {
    const index = node.property.value;
    note(node.object, (items) => morph(node, items()[index] ?? b.undefinedValue()));
  }
  const list = listIn(node);
  for (const item of list) {
    if (item?.type === "SpreadElement") note(item.argument, (items) => list.splice(list.indexOf(item), 1, ...items()));
  }
}

/** Gives whether it split any, which invalidates the def-use information. */
export function splitArgumentLists(defUse: DefUseInfo, root: t.Node): boolean {
  const declarations = defUse.temporaries.filter(itemsOf);
  if (declarations.length === 0) return false;
  const uses = new Map<Variable | undefined, Use[]>(declarations.map((node) => [temporaryOf(node), []]));
  const holders: t.Node[] = [];
  walk(root, (node) => {
    findUses(node, (array, use) => uses.get(variableAt(array))?.push(use));
    if (statementsIn(node)) holders.push(node);
  });

  const replacements = new Map<t.Statement, t.Statement[]>();
  // In their order, since one may be spread into the next.
  for (const declaration of declarations) {
    const array = temporaryOf(declaration)!;
    const { reads, writes, hasUseInTdz } = defUse.of(array);
    const items = itemsOf(declaration)!;
    const isOnlyTakenApart = writes.length === 0 && !hasUseInTdz && uses.get(array)!.length === reads.length;
    if (!isOnlyTakenApart || items.length > MOST_ITEMS || items.some(({ type }) => type === "SpreadElement")) continue;
    const attributed = <N extends t.Node>(node: N): N => setInlinedAt(node, inlinedAtOf(declaration));
    const variables = items.map(() => temporary("argument"));
    for (const use of uses.get(array)!) use(() => variables.map((variable) => attributed(b.reference(variable))));
    replacements.set(
      declaration,
      items.map((item, index) => attributed(b.declare(variables[index], item as t.Expression))),
    );
  }
  for (const holder of replacements.size > 0 ? holders : [])
    setStatements(
      holder,
      statementsIn(holder)!.flatMap((node) => replacements.get(node) ?? node),
    );
  return replacements.size > 0;
}
