// `block: { if (c) { a(); break block; } b(); }`  →  `if (c) a(); else b();`
// A Point is a place where control arrives. Jumps to one point are equivalent, so we choose the plainest, or none.
import type * as t from "@babel/types";
import type { DefUseInfo } from "../../ir/def-use";
import { isGenerated } from "../../ir/annotations";
import * as b from "../../ir/build";
import { canDrop } from "../../syntax/declared";
import { isJump, type JumpStatement } from "../../syntax/flow";
import { isFunction, isLoop } from "../../syntax/kinds";
import type { Target } from "../../syntax/variable";
import { forEachChild, morph } from "../../syntax/walk";
import { isSeenEarlier } from "./lists";

type Point = object;

/** Where a `break`, a `continue` and a `return` with no label or value would go from here. */
interface Around {
  breakable?: Target;
  loop?: Target;
  functionEnd?: Point;
}

const MOST_NEW_ELSE_LEVELS = 4;

class Jumps {
  hasChanged = false;
  private readonly after = new Map<Target | undefined, Point>();
  private readonly nextIteration = new Map<Target | undefined, Point>();

  constructor(private readonly defUse: DefUseInfo) {}

  private destinationOf(node: t.Node | undefined, around: Around): Point | undefined {
    if (!isJump(node)) return undefined;
    if (node.type === "ReturnStatement") return node.argument ? undefined : around.functionEnd;
    return (node.type === "BreakStatement" ? this.after : this.nextIteration).get(node.jumpsTo);
  }

  private jump(node: JumpStatement, next: Point, around: Around): void {
    const destination = this.destinationOf(node, around);
    if (!destination || !isGenerated(node)) return;
    let plainer: t.Statement | undefined;
    if (destination === next) plainer = b.block([]);
    else if (node.type !== "BreakStatement" || node.jumpsTo === around.breakable) return;
    else if (destination === this.after.get(around.breakable)) plainer = b.breakTo(around.breakable!);
    else if (destination === this.nextIteration.get(around.loop))
      plainer = { type: "ContinueStatement", jumpsTo: around.loop };
    else if (destination === around.functionEnd) plainer = b.returnValue();
    if (plainer) morph(node, plainer);
    this.hasChanged ||= !!plainer;
  }

  /** Puts what follows an `if` that ends in a jump to the end of the list into its `else`. */
  private nestRest(statements: t.Statement[], next: Point, around: Around): void {
    const skips = statements.flatMap((node, i) => {
      if (node.type !== "IfStatement" || node.alternate || i === statements.length - 1) return [];
      const last =
        node.consequent.type === "BlockStatement" && !node.consequent.target
          ? node.consequent.body.at(-1)
          : node.consequent;
      return last && isGenerated(last) && this.destinationOf(last, around) === next ? i : [];
    });
    if (skips.length === 0 || skips.length > MOST_NEW_ELSE_LEVELS) return;
    if (statements.slice(skips[0] + 1).some((node) => isSeenEarlier(this.defUse, node) || !canDrop(node))) return;
    (statements[skips[0]] as t.IfStatement).alternate = b.block(statements.splice(skips[0] + 1));
    this.hasChanged = true;
  }

  private list(statements: t.Statement[], next: Point, around: Around, mayNest = true): void {
    if (mayNest) this.nestRest(statements, next, around);
    let following = next;
    for (let i = statements.length - 1; i >= 0; i--) {
      const destination = this.destinationOf(statements[i], around);
      this.visit(statements[i], following, around);
      following = destination ?? {};
    }
  }

  visit(node: t.Node, next: Point, around: Around): void {
    const { type } = node;
    if (type === "Identifier") return;
    if (isFunction(node) || type === "StaticBlock") {
      const end = {};
      return forEachChild(node, (child) =>
        this.visit(child, child === node.body ? end : {}, child === node.body ? { functionEnd: end } : {}),
      );
    }
    if (isJump(node)) this.jump(node, next, around);
    if (isLoop(node)) {
      const again = {};
      this.after.set(node.target, next);
      this.nextIteration.set(node.target, again);
      const inner = { ...around, breakable: node.target, loop: node.target };
      return forEachChild(node, (child) => this.visit(child, again, inner));
    }
    if (type === "BlockStatement") {
      if (node.target) this.after.set(node.target, next);
      return this.list(node.body, next, around);
    }
    if (type === "SwitchStatement") {
      this.after.set(node.target, next);
      for (const part of [node.discriminant, ...node.cases.map(({ test }) => test)])
        if (part) this.visit(part, {}, around);
      const inner = { ...around, breakable: node.target };
      return node.cases.forEach(({ consequent }, i, all) =>
        this.list(consequent, i === all.length - 1 ? next : {}, inner, false),
      );
    }
    // A jump out of a `finally` cancels what was under way, and falling off its end does not.
    const isTransparent = type === "IfStatement" || type === "TryStatement" || type === "CatchClause";
    forEachChild(node, (child) =>
      this.visit(child, isTransparent && child !== (node as t.TryStatement).finalizer ? next : {}, around),
    );
  }
}

/** For a tree with no blocks with values. Gives whether anything changed. */
export function simplifyJumps(defUse: DefUseInfo, root: t.Node): boolean {
  const jumps = new Jumps(defUse);
  jumps.visit(root, {}, {});
  return jumps.hasChanged;
}
