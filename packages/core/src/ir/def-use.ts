// Def-use information: where each variable of a unit is declared, read and written.
// A position is a number that grows in the order in which the code runs.
import type * as t from "@babel/types";
import { isGenerated } from "./annotations";
import { isCountable } from "./effects";
import { isClass, isField, isFunction, isLoop, isTypeOnly, outerPartsOf } from "../syntax/kinds";
import { isDeferred } from "../syntax/macros";
import type { Reference, Target, Variable } from "../syntax/variable";
import { forEachChild, walkPattern } from "../syntax/walk";

/** Code whose parts may run again, or in another order than they are written. */
interface Region {
  start: number;
  end: number;
}

const MAY_MAKE_AN_OBJECT = new Set(["ObjectExpression", "ArrayExpression", "NewExpression", "ConditionalExpression"]);

export class Usage {
  /** The function that declares it, if that is in the unit. */
  home: t.Node | undefined = undefined;
  declaredAt = -1;
  reads: Reference[] = [];
  /** Every identifier that stands for it. */
  all: Reference[] = [];
  writes: number[] = [];
  /** The statement that declares it by its name alone. */
  declaration: t.VariableDeclaration | undefined = undefined;
  /** The writes that are statements of the form `x = value;`. */
  assignments: t.ExpressionStatement[] = [];
  /** Whether a read may run more than once for one run of the declaration. */
  isReadAgain = false;
  /** The last position at which a read can run while this declaration's value is current. */
  lastRead: { end: number } = { end: -1 };
  users = new Set<t.Node>();
  writers = new Set<t.Node>();
  hasUseInTdz = false;
  /** How many of its declaration and its writes are sure to store a primitive that `++` takes without a fault. */
  countableStores = 0;
  /** Whether it is written in a `try` statement that it outlives. */
  isWrittenInTry = false;

  get isCaptured(): boolean {
    return this.users.size > (this.users.has(this.home!) ? 1 : 0);
  }
}

export class DefUseInfo {
  readonly usages = new Map<Variable, Usage>();
  /** The statements that declare one temporary with a value, in order. */
  readonly temporaries: t.VariableDeclaration[] = [];
  readonly jumpCounts = new Map<Target, number>();
  /** The values of declarations and assignments that may make an object. */
  readonly stored: t.Node[] = [];
  /** The variables that stand for parts of objects that are not made. */
  readonly parts: Variable[] = [];
  /** The statements of the form `xs[i];`. */
  readonly unusedElements: t.ExpressionStatement[] = [];
  hasGeneratedJump = false;
  hasGuard = false;
  /** Whether a property is read from a block with a value. */
  readsFromBlock = false;
  private position = 0;
  private readonly regions: Region[] = [];
  private home: t.Node;
  /** Where the innermost `try` statement starts. */
  private tryStart = -Infinity;

  constructor(root: t.Node) {
    this.visit((this.home = root));
  }

  of(variable: Variable): Usage {
    let usage = this.usages.get(variable);
    if (usage) return usage;
    this.usages.set(variable, (usage = new Usage()));
    if (variable.isPart) this.parts.push(variable);
    return usage;
  }

  /** Whether only the code of `home` itself can change a variable, so that no call can. */
  isPrivateTo(home: t.Node | undefined, variable: Variable): boolean {
    const { home: declarer, writers } = this.of(variable);
    const isOwn = declarer === home && !variable.isTopLevel && !variable.isVolatile;
    return isOwn && writers.size === (writers.has(home!) ? 1 : 0);
  }

  /** Whether `variable++` runs no code, cannot throw, and is seen by nothing but the code of `home` that follows it. */
  isCounterOf(home: t.Node | undefined, variable: Variable): boolean {
    const usage = this.of(variable);
    const isUnseen = this.isPrivateTo(home, variable) && !usage.isCaptured && !usage.isWrittenInTry;
    return isUnseen && variable.kind === "let" && usage.countableStores === usage.writes.length + 1;
  }

  /** Whether a variable that must keep its name shares it with another such variable of the unit. */
  hasPinnedNamesake(variable: Variable | undefined): boolean {
    if (!variable?.isPinned || variable.kind === "global") return false;
    return [...this.usages.keys()].some(
      (other) => other !== variable && other.isPinned && other.name === variable.name,
    );
  }

  private note(node: Reference): Usage {
    const usage = this.of(node.variable!);
    usage.all.push(node);
    usage.users.add(this.home);
    usage.hasUseInTdz ||= !!node.mayBeInTdz;
    this.position++;
    return usage;
  }

  private declare = (node: t.Node): void => {
    const usage = this.note(node as t.Identifier);
    if (usage.home || (node as t.Identifier).variable!.kind === "var") this.noteWrite(usage);
    usage.home = this.home;
    usage.declaredAt = this.position;
  };

  private noteWrite(usage: Usage): void {
    usage.writes.push(this.position);
    usage.writers.add(this.home);
    usage.isWrittenInTry ||= this.tryStart >= usage.declaredAt;
  }

  /** `value` is the initialiser, the assignment or the update. */
  private noteStore(target: t.Node, value: t.Node | null | undefined): void {
    const stored = value?.type === "AssignmentExpression" ? value.right : value;
    if (stored && MAY_MAKE_AN_OBJECT.has(stored.type)) this.stored.push(stored);
    if (target.type === "Identifier" && value && isCountable(value)) this.of(target.variable!).countableStores++;
  }

  private visitTry(node: t.TryStatement): void {
    const outer = this.tryStart;
    this.tryStart = this.position;
    forEachChild(node, this.visit);
    this.tryStart = outer;
  }

  private write = (node: t.Node): void => {
    if (node.type === "Identifier") this.noteWrite(this.note(node));
    else this.visit(node);
  };

  private read(node: Reference): void {
    const usage = this.note(node);
    usage.reads.push(node);
    const region = this.regions.find(({ start }) => start >= usage.declaredAt);
    usage.lastRead = region ?? { end: this.position };
    usage.isReadAgain ||= !!region;
  }

  private inRegion(visit: () => void): void {
    const region = { start: this.position, end: Infinity };
    this.regions.push(region);
    visit();
    this.regions.pop();
    region.end = ++this.position;
  }

  private bind(pattern: t.Node, value: t.Node | null | undefined, onTarget: (target: t.Node) => void): void {
    if (pattern.type === "Identifier") {
      if (value) this.visit(value);
      return onTarget(pattern);
    }
    this.inRegion(() => {
      if (value) this.visit(value);
      walkPattern(pattern, onTarget, this.visit);
    });
  }

  private visitFunction(node: t.Function | t.StaticBlock | t.TSModuleBlock | t.ClassProperty): void {
    const outer = this.home;
    if (node.type === "FunctionDeclaration" && node.id) this.declare(node.id);
    outerPartsOf(node).forEach(this.visit);
    this.home = node;
    for (const parameter of (node as t.Function).params ?? []) this.bind(parameter, undefined, this.declare);
    for (const part of [isField(node) ? node.value : node.body].flat()) if (part) this.visit(part);
    this.home = outer;
  }

  /** A later compiler may put this code into a closure, so it counts as one. */
  private visitDeferred(node: t.Node): void {
    const outer = this.home;
    this.home = node;
    forEachChild(node, this.visit);
    this.home = outer;
  }

  private visitLoop(node: t.Loop): void {
    const first = node.type === "ForStatement" ? node.init : "right" in node ? node.right : undefined;
    if (first) this.visit(first);
    const assigned = "left" in node && node.left.type !== "VariableDeclaration" ? node.left : undefined;
    this.inRegion(() =>
      forEachChild(node, (child) =>
        child === assigned ? this.bind(child, undefined, this.write) : child !== first && this.visit(child),
      ),
    );
  }

  private visit = (node: t.Node): void => {
    const { type } = node;
    if (type === "Identifier" || type === "JSXIdentifier")
      return node.variable && node.variable.kind !== "global" ? this.read(node) : undefined;
    if (isTypeOnly(node)) return;
    if (isFunction(node) || isField(node)) return this.visitFunction(node as t.Function);
    if (isDeferred(node)) return this.visitDeferred(node);
    if (isLoop(node)) return this.visitLoop(node);
    if (isClass(node)) return this.inRegion(() => forEachChild(node, this.visit));
    switch (type) {
      case "StaticBlock":
      case "TSModuleBlock":
        return this.visitFunction(node);
      case "VariableDeclaration":
        for (const { id, init } of node.declarations) {
          this.bind(id, init, this.declare);
          this.noteStore(id, init);
          if (id.type === "Identifier") this.of(id.variable!).declaration = node;
        }
        if (temporaryOf(node)) this.temporaries.push(node);
        return;
      case "ExpressionStatement": {
        const target = assignmentIn(node)?.left;
        if (target?.type === "Identifier") this.of(target.variable!).assignments.push(node);
        if (node.expression.type === "MemberExpression" && node.expression.computed) this.unusedElements.push(node);
        break;
      }
      case "MemberExpression":
        this.readsFromBlock ||= node.object.type === "DoExpression";
        break;
      case "LogicalExpression":
      case "BinaryExpression":
        this.hasGuard ||= !!node.confirms;
        break;
      case "CatchClause":
        if (node.param) this.bind(node.param, undefined, this.declare);
        return this.visit(node.body);
      case "TryStatement":
        return this.visitTry(node);
      case "AssignmentExpression":
        this.noteStore(node.left, node);
        if (node.left.type === "Identifier" || node.left.type.endsWith("Pattern"))
          return this.bind(node.left, node.right, this.write);
        break;
      case "UpdateExpression":
        this.noteStore(node.argument, node);
        return this.write(node.argument);
      case "SwitchStatement":
        this.visit(node.discriminant);
        return this.inRegion(() => node.cases.forEach(this.visit));
      case "BreakStatement":
      case "ContinueStatement":
      case "ReturnStatement":
        this.hasGeneratedJump ||= isGenerated(node) && !(node as t.ReturnStatement).argument;
        if (node.jumpsTo) this.jumpCounts.set(node.jumpsTo, (this.jumpCounts.get(node.jumpsTo) ?? 0) + 1);
        break;
    }
    forEachChild(node, this.visit);
  };
}

/** The assignment in `x = value;` */
export function assignmentIn(node: t.Node | undefined): t.AssignmentExpression | undefined {
  const expression = node?.type === "ExpressionStatement" ? node.expression : undefined;
  return expression?.type === "AssignmentExpression" && expression.operator === "=" ? expression : undefined;
}

/** The one name that a `const` or `let` statement declares. */
export function soleVariableOf(node: t.Node | undefined): Variable | undefined {
  if (node?.type !== "VariableDeclaration" || node.declarations.length !== 1) return undefined;
  const [{ id }] = node.declarations;
  return id.type === "Identifier" && (node.kind === "const" || node.kind === "let") ? id.variable : undefined;
}

/** The variable of a statement that only gives a name to a value. */
export function temporaryOf(node: t.Node): Variable | undefined {
  const variable = soleVariableOf(node);
  const isFree = variable?.origin === "temporary" && !variable.needsName && !variable.isPinned;
  return isFree && (node as t.VariableDeclaration).declarations[0].init ? variable : undefined;
}
