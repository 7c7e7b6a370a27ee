// The extent and the scope of each node of a unit, so that a closure's place can be compared with the declarations,
// reads and writes of what it captures. A position is a number that grows in the order in which the code runs.
import type * as t from "@babel/types";
import { append } from "../../base/memo";
import { isClass, isFunction, isLoop, isTypeOnly, outerPartsOf, runsLater } from "../../syntax/kinds";
import { isVarScope } from "../../syntax/declarations";
import type { Variable } from "../../syntax/variable";
import { forEachChild, variableAt, walkPattern } from "../../syntax/walk";

/** A node, with the positions at which it starts and ends. */
export interface Place {
  node: t.Node;
  parent: Place | undefined;
  /** The innermost function, field or static block that runs it. It is absent at the top level. */
  home: t.Node | undefined;
  start: number;
  end: number;
}

export interface Declaration {
  scope: Place;
  /** The function whose activation holds the variable. */
  home: t.Node | undefined;
  /** The position from which it is initialised. */
  readyAt: number;
}

/** The places around `place`, innermost first, as far as `limit` but without it. */
export function ancestorsOf(place: Place, limit?: Place): Place[] {
  const ancestors: Place[] = [];
  for (let around = place.parent; around && around !== limit; around = around.parent) ancestors.push(around);
  return ancestors;
}

export function isWithin(inner: Place, outer: Place): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function isScope(node: t.Node): boolean {
  return isVarScope(node) || isLoop(node) || node.type === "BlockStatement" || node.type === "SwitchCase";
}

export class PlaceInfo {
  /** Variables of the module's top level have none. */
  readonly declarations = new Map<Variable, Declaration[]>();
  readonly reads = new Map<Variable, Place[]>();
  readonly writes = new Map<Variable, Place[]>();
  /** The nodes that `isWanted` chose, inner ones first. */
  readonly wanted: Place[] = [];
  private place: Place;
  private position = 0;

  constructor(
    root: t.BlockStatement,
    private readonly isWanted: (node: t.Node) => boolean,
  ) {
    this.place = { node: root, parent: undefined, home: undefined, start: 0, end: Infinity };
    root.body.forEach(this.visit);
  }

  /** The scopes that have a variable which an inner function uses. Any closure made in them keeps those alive. */
  capturedScopes(): Set<Place> {
    const scopes = new Set<Place>();
    for (const [variable, [{ scope, home }]] of this.declarations) {
      const uses = [...(this.reads.get(variable) ?? []), ...(this.writes.get(variable) ?? [])];
      if (uses.some((use) => use.home !== home)) scopes.add(scope);
    }
    return scopes;
  }

  private at(node: t.Node, visit?: () => void): Place {
    const parent = this.place;
    const home = runsLater(parent.node, node) ? parent.node : parent.home;
    const place = (this.place = { node, parent, home, start: ++this.position, end: Infinity });
    visit?.();
    place.end = ++this.position;
    this.place = parent;
    return place;
  }

  private declare(variable: Variable | undefined, scope: Place, readyAt: number): void {
    if (!variable || !scope.parent) return;
    const home = isVarScope(scope.node) ? scope.node : scope.home;
    append(this.declarations, variable, { scope, home, readyAt });
  }

  private scopeAround(): Place {
    let scope = this.place.parent!;
    while (!isScope(scope.node)) scope = scope.parent!;
    return scope;
  }

  private bind(pattern: t.Node, scope: Place): void {
    walkPattern(pattern, (target) => this.declare(variableAt(target), scope, this.position), this.visit);
  }

  private assign(pattern: t.Node): void {
    const write = (target: t.Node): void =>
      target.type === "Identifier" ? append(this.writes, target.variable!, this.at(target)) : this.visit(target);
    walkPattern(pattern, write, this.visit);
  }

  private visitDeclaration(node: t.VariableDeclaration): void {
    const isLoopTarget = (this.place.parent!.node as t.ForOfStatement).left === node;
    for (const { id, init } of node.declarations) {
      if (init) this.visit(init);
      if (node.kind !== "var") this.bind(id, this.scopeAround());
      else if (init || isLoopTarget) this.assign(id);
    }
  }

  private visitFunction(node: t.Function): void {
    const own = this.place;
    const scope = node.type === "FunctionDeclaration" ? this.scopeAround() : own;
    if ("id" in node && node.id) this.declare(node.id.variable, scope, scope.start);
    outerPartsOf(node).forEach(this.visit);
    for (const parameter of node.params) this.bind(parameter, own);
    this.visit(node.body);
  }

  private visitClass(node: t.Class): void {
    // Decorators may replace the class, also under its inner name.
    this.declare(node.self, this.place, node.decorators?.length ? Infinity : this.position);
    forEachChild(node, (child) => child !== node.id && this.visit(child));
    if (node.type === "ClassDeclaration") this.declare(node.id?.variable, this.scopeAround(), this.position);
  }

  private visitParts(node: t.Node): void {
    if (isVarScope(node)) for (const variable of node.hoisted ?? []) this.declare(variable, this.place, this.position);
    if (isFunction(node)) return this.visitFunction(node);
    if (isClass(node)) return this.visitClass(node);
    switch (node.type) {
      case "Identifier":
      case "JSXIdentifier":
        return node.variable && append(this.reads, node.variable, this.place);
      case "VariableDeclaration":
        return this.visitDeclaration(node);
      case "AssignmentExpression":
        this.visit(node.right);
        return this.assign(node.left);
      case "UpdateExpression":
        return this.assign(node.argument);
      case "CatchClause":
        if (node.param) this.bind(node.param, this.place);
        return this.visit(node.body);
      case "ForStatement":
        // Each iteration has its own copy of a `let`, and the update is the first thing that runs on that copy.
        return [node.init, node.update, node.test, node.body].forEach((part) => part && this.visit(part));
      case "ForInStatement":
      case "ForOfStatement":
        this.visit(node.right);
        if (node.left.type === "VariableDeclaration") this.visit(node.left);
        else this.assign(node.left);
        return this.visit(node.body);
      case "TSEnumDeclaration":
        // A `const enum` may not exist at run time, so an enum is never passed to a factory.
        this.declare(node.id.variable, this.scopeAround(), Infinity);
        break;
    }
    forEachChild(node, this.visit);
  }

  private visit = (node: t.Node): void => {
    if (isTypeOnly(node) && node.type !== "TSEnumDeclaration") return;
    const place = this.at(node, () => this.visitParts(node));
    if (this.isWanted(node)) this.wanted.push(place);
  };
}
