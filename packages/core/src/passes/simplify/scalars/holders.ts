// Finds the local variables that may hold a fresh object, with what is stored in each and how each is used.
import type * as t from "@babel/types";
import * as b from "../../../ir/build";
import { assignmentIn, type DefUseInfo } from "../../../ir/def-use";
import { statementsIn } from "../../../syntax/flow";
import { isTypeOnly, isUsing } from "../../../syntax/kinds";
import type { Variable } from "../../../syntax/variable";
import { forEachChild, variableAt } from "../../../syntax/walk";
import { isFromExpansion } from "../expressions";
import { whileUnassigned } from "./assigned";
import { freshOf, mayBeFresh, type Fresh } from "./fresh";
import { partsOf, useAt, type Use } from "./uses";

/** A value that is stored, with its choices taken apart. */
export type Source =
  | { kind: "choice"; test: t.Expression; consequent: Source; alternate: Source }
  | { kind: "fresh"; node: t.Expression; fresh: Fresh }
  | { kind: "copy"; node: t.Expression; from: Holder }
  | { kind: "other"; node: t.Expression };

export type Leaf = Exclude<Source, { kind: "choice" }>;

/** A declarator in a list of statements, or an assignment that is a statement. */
export type Place = t.VariableDeclarator | t.ExpressionStatement;

export interface Store {
  place: Place;
  /** Absent for `let x;`, if nothing reads that `undefined`. */
  source: Source | undefined;
  /** Whether nothing can see the old value once the new one is under way, so that parts may be stored one by one. */
  isUnseen: boolean;
}

/** A variable with its constant aliases, or the nameless value that a pattern takes apart. */
export class Holder {
  readonly variables: Variable[] = [];
  /** The first is the declaration. */
  readonly stores: Store[] = [];
  readonly aliases: t.VariableDeclarator[] = [];
  readonly uses: Use[] = [];
  readonly copiedTo: Holder[] = [];
  /** How many reads of its variables are none of those. Each lets the object escape. */
  otherReads = 0;
  /** How many writes of its variables are not among the stores. */
  otherWrites = 0;
  isCaptured = false;
  isFromExpansion = false;

  get leaves(): Leaf[] {
    return this.stores.flatMap(({ source }) => (source ? leavesOf(source) : []));
  }

  get isMutated(): boolean {
    return this.uses.some(({ kind }) => kind === "write");
  }
}

function leavesOf(source: Source): Leaf[] {
  return source.kind === "choice" ? [...leavesOf(source.consequent), ...leavesOf(source.alternate)] : [source];
}

export interface Setting {
  defUse: DefUseInfo;
  /** Before lowering, a block inside an expression may assign, so only a variable set once to a literal is followed. */
  isLowered: boolean;
  /** Whether new variables may be declared at the root. */
  takesDeclarations: boolean;
}

export class Holders {
  readonly all: Holder[] = [];
  /** The nodes whose statements hold a place. */
  readonly lists = new Set<t.Node>();
  /** The guards of inline methods, by the variable that has the method. */
  readonly guards = new Map<Variable | undefined, t.LogicalExpression[]>();
  private readonly byVariable = new Map<Variable | undefined, Holder>();
  private readonly understood = new Set<t.Node>();
  private readonly path: t.Node[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly root: t.Node,
  ) {
    this.visit(root);
  }

  private isFollowed(variable: Variable): boolean {
    const { isTopLevel, isVolatile, isProperty, isPinned, needsName } = variable;
    const { hasUseInTdz, writes, isCaptured } = this.setting.defUse.of(variable);
    if (isTopLevel || isVolatile || isProperty || isPinned || needsName || hasUseInTdz) return false;
    return writes.length === 0 || (this.setting.isLowered && !isCaptured && variable.kind !== "const");
  }

  private sourceOf(node: t.Expression, into: Holder): Source {
    if (node.type === "ConditionalExpression" && this.setting.isLowered) {
      const [consequent, alternate] = [node.consequent, node.alternate].map((arm) => this.sourceOf(arm, into));
      return { kind: "choice", test: node.test, consequent, alternate };
    }
    const from = this.setting.isLowered ? this.byVariable.get(variableAt(node)) : undefined;
    const fresh = freshOf(node);
    if (from || fresh) into.isFromExpansion ||= isFromExpansion(node);
    if (!from) return fresh ? { kind: "fresh", node, fresh } : { kind: "other", node };
    this.understand(node, from);
    from.copiedTo.push(into);
    return { kind: "copy", node, from };
  }

  private understand(node: t.Node, holder: Holder): void {
    this.understood.add(node);
    holder.otherReads--;
  }

  private add(): Holder {
    this.all.push(new Holder());
    return this.all.at(-1)!;
  }

  private name(holder: Holder, variable: Variable): void {
    const { reads, writes, isCaptured } = this.setting.defUse.of(variable);
    this.byVariable.set(variable, holder);
    holder.variables.push(variable);
    holder.otherReads += reads.length;
    holder.otherWrites += writes.length;
    holder.isCaptured ||= isCaptured;
    holder.isFromExpansion ||= variable.origin !== "user";
  }

  private declare(place: t.VariableDeclarator, variable: Variable, rest: () => t.Statement[]): void {
    const { defUse } = this.setting;
    const isConstant = (it: Variable): boolean => defUse.of(it).writes.length === 0;
    const original = place.init && this.byVariable.get(variableAt(place.init));
    if (original && isConstant(variable) && isConstant(original.variables[0])) {
      this.name(original, variable);
      this.understand(place.init!, original);
      return void original.aliases.push(place);
    }
    const holder = this.add();
    this.name(holder, variable);
    const isUnread = !place.init && !isConstant(variable) && !whileUnassigned(variable, rest()).isRead;
    const source = isUnread ? undefined : this.sourceOf(place.init ?? b.undefinedValue(), holder);
    holder.stores.push({ place, source, isUnseen: true });
  }

  private unpack(place: Place, pattern: t.Node, value: t.Expression): void {
    const parts = partsOf(pattern, place.type === "ExpressionStatement");
    let holder = this.byVariable.get(variableAt(value));
    if (!parts || !(holder || mayBeFresh(value))) return;
    if (holder) this.understand(value, holder);
    else {
      holder = this.add();
      holder.stores.push({ place, source: this.sourceOf(value, holder), isUnseen: true });
    }
    holder.isFromExpansion ||= isFromExpansion(pattern) || isFromExpansion(value);
    holder.uses.push({ kind: "unpack", place, isArray: pattern.type === "ArrayPattern", parts });
  }

  private assign(place: t.ExpressionStatement, { left, right }: t.AssignmentExpression): void {
    const holder = this.byVariable.get(variableAt(left));
    if (!holder) return this.unpack(place, left, right);
    const { isWrittenInTry, reads } = this.setting.defUse.of(holder.variables[0]);
    this.understood.add(left);
    holder.otherWrites--;
    const store = { place, source: this.sourceOf(right, holder), isUnseen: !isWrittenInTry };
    holder.stores.push(store);
    const look = (node: t.Node): void => {
      if (variableAt(node) === holder.variables[0]) store.isUnseen = false;
      else forEachChild(node, look);
    };
    if (reads.length > 0) look(right);
  }

  private visitDeclaration(node: t.VariableDeclaration, list: t.Node): void {
    const statements = statementsIn(list);
    const takesDeclarations = list === this.root ? this.setting.takesDeclarations : list.type !== "SwitchCase";
    if (!statements || !takesDeclarations || isUsing(node)) return;
    this.lists.add(list);
    for (const [index, place] of node.declarations.entries()) {
      const variable = variableAt(place.id);
      const rest = (): t.Statement[] => [
        b.declaration("let", node.declarations.slice(index + 1)),
        ...statements.slice(statements.indexOf(node) + 1),
      ];
      this.understood.add(place.id);
      if (!variable) this.unpack(place, place.id, place.init!);
      else if (node.kind !== "var" && this.isFollowed(variable)) this.declare(place, variable, rest);
    }
  }

  private visitName(node: t.Identifier): void {
    const holder = this.byVariable.get(node.variable);
    const use = holder && !this.understood.has(node) && useAt(node, this.path);
    if (!use || (use.kind === "lookup" && !this.understood.has(use.place.id))) return;
    for (const subject of use.kind === "test" ? use.subjects : [node]) this.understand(subject, holder);
    holder.uses.push(use);
    holder.isFromExpansion ||= isFromExpansion(this.path.at(-1)!);
  }

  private visit = (node: t.Node): void => {
    if (node.type === "Identifier") return this.visitName(node);
    if (isTypeOnly(node)) return;
    const assignment = assignmentIn(node);
    if (assignment) this.assign(node as t.ExpressionStatement, assignment);
    else if (node.type === "VariableDeclaration") this.visitDeclaration(node, this.path.at(-1)!);
    else if (node.type === "LogicalExpression" && node.confirms) {
      const method = variableAt(node.left);
      this.guards.set(method, [...(this.guards.get(method) ?? []), node]);
    }
    this.path.push(node);
    forEachChild(node, this.visit);
    this.path.pop();
  };
}
