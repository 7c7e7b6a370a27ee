// What happens where in one function: its mentions of references, its calls, and what is assigned below it.
import type TypeScript from "typescript";
import { append } from "../../modules/memo";
import type { Typing } from "../program/typing";

type Node = TypeScript.Node;

export function unwrapped({ ts }: Typing, node: Node): Node {
  while (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) node = node.expression;
  return node;
}

export function functionAround({ ts }: Typing, node: Node): Node {
  return ts.findAncestor(node.parent, ts.isFunctionLike) ?? node.getSourceFile();
}

/** The same for every spelling of a reference: `a.b` for `a?.["b"]`. */
export function pathOf(typing: Typing, written: Node): string | undefined {
  const { ts } = typing;
  const node = unwrapped(typing, written);
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
  const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
  const object = pathOf(typing, node.expression);
  return object && (ts.isMemberName(key) || ts.isLiteralExpression(key)) ? `${object}.${key.text}` : undefined;
}

/** The assignment, the loop or the declaration that stores into `node`, by itself or as a part of a pattern. */
export function storeInto({ ts }: Typing, node: Node): Node | undefined {
  const isInPattern = (it: Node): boolean =>
    ts.isArrayLiteralExpression(it) ||
    ts.isObjectLiteralExpression(it) ||
    ts.isObjectLiteralElement(it) ||
    ts.isSpreadElement(it) ||
    ts.isParenthesizedExpression(it) ||
    ts.isAssertionExpression(it) ||
    ts.isSatisfiesExpression(it) ||
    ts.isNonNullExpression(it);
  const user = ts.findAncestor(node.parent, (it) => !isInPattern(it))!;
  if (ts.isVariableDeclaration(user)) return user.name === node ? user : undefined;
  if (ts.isForOfStatement(user) || ts.isForInStatement(user))
    return node.end <= user.initializer.end ? user : undefined;
  if (!ts.isBinaryExpression(user) || node.end > user.left.end) return undefined;
  const { kind } = user.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? user : undefined;
}

/** How many of some items, sorted by their ends, end at or before an offset. */
function countEndingBy(items: readonly { end: number }[], offset: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Timeline {
  static readonly #known = new WeakMap<Node, Timeline>();
  readonly #mentions = new Map<string, Node[]>();
  /** For each place where other code may run, the latest start of it and those that end before it. */
  readonly #calls: { end: number; latestStart: number }[] = [];
  readonly #targets = new Map<string, Node[]>();

  static of(typing: Typing, home: Node): Timeline {
    if (!Timeline.#known.has(home)) Timeline.#known.set(home, new Timeline(typing, home));
    return Timeline.#known.get(home)!;
  }

  private constructor(typing: Typing, home: Node) {
    const { ts } = typing;
    const visit = (node: Node, around: Node): void => {
      ts.forEachChild(node, (child) => visit(child, ts.isFunctionLike(node) ? node : around));
      const isKey =
        ts.isPropertyAccessExpression(node.parent ?? node) &&
        (node.parent as TypeScript.PropertyAccessExpression).name === node;
      const store = ts.isIdentifier(node) && !isKey && storeInto(typing, node);
      if (store && !ts.isVariableDeclaration(store)) append(this.#targets, node.text, node);
      if (around !== home || isKey) return;
      const path = node === unwrapped(typing, node) && pathOf(typing, node);
      if (path) append(this.#mentions, path, node);
      // `instanceof` is like a call to TypeScript.
      const isCall = ts.isCallLikeExpression(node) && !ts.isBinaryExpression(node);
      if (isCall || ts.isAwaitExpression(node) || ts.isYieldExpression(node))
        this.#calls.push({
          end: node.end,
          latestStart: Math.max(node.getStart(), this.#calls.at(-1)?.latestStart ?? 0),
        });
    };
    visit(home, home);
  }

  /** The mentions of a path before an offset, the nearest first. */
  *mentionsBefore(path: string, offset: number): Generator<Node> {
    const mentions = this.#mentions.get(path) ?? [];
    for (let index = countEndingBy(mentions, offset) - 1; index >= 0; index--) yield mentions[index];
  }

  runsCodeBetween(from: number, to: number): boolean {
    return (this.#calls[countEndingBy(this.#calls, to) - 1]?.latestStart ?? -1) >= from;
  }

  /** The places, in this function or those in it, where a name is assigned to. */
  targetsNamed(name: string): readonly Node[] {
    return this.#targets.get(name) ?? [];
  }
}
