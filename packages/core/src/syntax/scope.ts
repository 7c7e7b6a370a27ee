import type * as t from "@babel/types";
import { parentOf } from "./annotations";
import { declarationsOf, isVarScope, statementsOf, type Declaration, type VarScopeNode } from "./declarations";
import { isFunction } from "./kinds";
import { Variable, type VariableKind } from "./variable";
import { walkOwnCode } from "./walk";

/** The variables of one scope of a source tree, while it is being bound. */
export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly varScope: Scope;
  readonly isInWith: boolean;
  /** The names of the functions in its blocks that are not hoisted, because a block around them has that name. */
  private readonly blockedNames = new Set<string>();

  constructor(
    readonly node: t.Node,
    readonly parent: Scope | undefined,
    readonly isStrict: boolean,
    private readonly all: Variable[],
  ) {
    this.varScope = isVarScope(node) ? this : parent!.varScope;
    this.isInWith = node.type === "WithStatement" || !!parent?.isInWith;
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  declare(name: string, kind: VariableKind, holder = this.node): Variable {
    let variable = this.variables.get(name);
    if (!variable) {
      this.variables.set(name, (variable = new Variable(name, kind)));
      this.all.push(variable);
      variable.scope = holder;
      variable.isPinned = kind === "self";
      if (kind === "var") ((this.node as VarScopeNode).hoisted ??= []).push(variable);
    }
    return variable;
  }

  declareAll(): void {
    for (const [name, kind] of declarationsOf(this.node)) {
      const variable = this.declare(name, kind);
      const isInSloppyBlock = !this.isStrict && this.varScope !== this;
      // Under another name, it would no longer keep the function from being hoisted.
      if (isInSloppyBlock && (kind === "function" || this.varScope.blockedNames.has(name))) variable.isPinned = true;
    }
    if (!this.isStrict && this.varScope === this) this.hoistBlockFunctions();
  }

  /** In sloppy code, `arguments[0]` is the first parameter. */
  exposeParameters(): void {
    if (!isFunction(this.node) || this.node.type === "ArrowFunctionExpression") return this.parent?.exposeParameters();
    if (this.isStrict) return;
    for (const variable of this.variables.values()) if (variable.kind === "param") variable.isVolatile = true;
  }

  /** In sloppy code, a function in a block may also assign a `var` of its name. */
  private hoistBlockFunctions(): void {
    for (const statement of statementsOf(this.node)) {
      walkOwnCode(statement, (node) => {
        if (node.type !== "FunctionDeclaration" || node === statement) return;
        if (node.async || node.generator || this.isHoistingBlocked(node)) return;
        const variable = this.declare(node.id!.name, "var");
        variable.isPinned = true;
        if (variable.kind === "var" || variable.kind === "function") variable.isWritten = variable.isVolatile = true;
      });
    }
  }

  private isHoistingBlocked(fn: t.FunctionDeclaration): boolean {
    const { name } = fn.id!;
    const home = parentOf(fn)!.type === "SwitchCase" ? parentOf(parentOf(fn)!)! : parentOf(fn)!;
    for (let around = parentOf(home); around && around !== this.node; around = parentOf(around)) {
      // Only a `catch` parameter that is a plain name lets it through.
      const isPassable = around.type === "CatchClause" && around.param?.type === "Identifier";
      const blocks = ([other, kind]: Declaration): boolean =>
        other === name && kind !== "function" && !(kind === "param" && isPassable);
      if (declarationsOf(around).some(blocks)) return !!this.blockedNames.add(name);
    }
    return false;
  }
}
