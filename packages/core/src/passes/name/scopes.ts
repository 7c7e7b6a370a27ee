// The scopes of the output, with what each declares and what is seen through it.
import type * as t from "@babel/types";
import { inlinedAtOf, type InlinedAt } from "../../ir/inlined-at";
import { reference } from "../../ir/build";
import { statementsOf } from "../../syntax/declarations";
import { declaredBy } from "../../syntax/declared";
import { seesItself } from "../../syntax/inferred-name";
import { isClass, isField, isFunction, isLoop, isTypeOnly } from "../../syntax/kinds";
import type { Reference, Variable } from "../../syntax/variable";
import { forEachChild, identifiersOf } from "../../syntax/walk";

export class NameScope {
  readonly own = new Set<Variable>();
  /** The outer variables that are used inside, each with the expansion that holds a use. */
  readonly through = new Map<Variable, InlinedAt | undefined>();
  readonly children: NameScope[] = [];

  constructor(
    readonly parent: NameScope | undefined,
    /** The expansion that brought the scope along. */
    readonly inlinedAt: InlinedAt | undefined,
    /** Whether its names must differ from those of its parent, as a body's do from its parameters. */
    readonly isBody = false,
  ) {
    parent?.children.push(this);
  }

  /** The outer variables whose names its own must not take. */
  rivals(): Variable[] {
    return [...this.through.keys(), ...(this.isBody ? this.parent!.own : [])];
  }
}

/** Where only its tsconfig makes a file strict, esbuild hoists a function out of its block as sloppy code would. */
function isPastedFunction(node: t.Node | null | undefined): boolean {
  const variable = node?.type === "FunctionDeclaration" ? node.id?.variable : undefined;
  return variable?.origin === "pasted" && !variable.isPinned && !variable.isWritten;
}

export class Scopes {
  readonly top = new NameScope(undefined, undefined);
  readonly identifiers: Reference[] = [];
  /** The variables that are used in another way than by calling them. */
  readonly escaping = new Set<Variable>();
  /** The expansion that declares each variable. */
  readonly declarers = new Map<Variable, InlinedAt | undefined>();
  /** The exported variables of the module, by name. */
  private readonly exported = new Map<string, Variable>();
  private scope = this.top;
  /** The scope of the innermost function's body. */
  private functionBody = this.top;
  private inlinedAt: InlinedAt | undefined;

  constructor(program: t.Program, topLevel: Iterable<Variable>) {
    for (const variable of topLevel) this.top.own.add(variable);
    this.declareAll(program.body);
    const specifiers = program.body.flatMap((node) => (node.type === "ExportNamedDeclaration" ? node.specifiers : []));
    const listed = new Set(specifiers.map((node) => (node as t.ExportSpecifier).local?.variable));
    for (const variable of this.top.own) {
      if (variable.isExported || listed.has(variable)) this.exported.set(variable.name, variable);
    }
    program.body.forEach(this.visit);
  }

  /** In CommonJS, tsc matches `export { x }` by name, and would export an `x` that is pasted outside functions too. */
  private avoidExportedNames(): void {
    if (this.functionBody !== this.top) return;
    for (const { name, origin, isPinned } of this.scope.own) {
      const exported = origin === "user" || isPinned ? undefined : this.exported.get(name);
      if (exported) this.scope.through.set(exported, this.inlinedAt);
    }
  }

  private declare(identifiers: t.Identifier[], scope = this.scope): void {
    for (const id of identifiers) {
      if (!id.variable) continue;
      scope.own.add(id.variable);
      this.declarers.set(id.variable, inlinedAtOf(id) ?? this.inlinedAt);
    }
  }

  private declareAll(statements: (t.Node | null | undefined)[]): void {
    for (const node of statements) {
      const declaration = node?.type === "ExportNamedDeclaration" ? node.declaration : node;
      if (declaration && !isTypeOnly(declaration) && (declaration as t.VariableDeclaration).kind !== "var")
        this.declare(declaredBy(declaration));
    }
  }

  private inScope(visit: () => void, isBody = false): void {
    const outer = this.scope;
    this.scope = new NameScope(outer, this.inlinedAt, isBody);
    visit();
    this.avoidExportedNames();
    this.scope = outer;
  }

  private use(node: Reference, isEscape: boolean): void {
    const variable = node.variable!;
    this.identifiers.push(node);
    if (isEscape) this.escaping.add(variable);
    let scope: NameScope | undefined = this.scope;
    for (; scope && !scope.own.has(variable) && !scope.through.get(variable); scope = scope.parent) {
      if (!this.inlinedAt && scope.through.has(variable)) break;
      scope.through.set(variable, this.inlinedAt);
    }
  }

  private body(holder: t.Function | t.CatchClause): void {
    const statements = holder.body.type === "BlockStatement" ? holder.body.body : [holder.body];
    const { scope: parameters, functionBody } = this;
    this.inScope(() => {
      if (holder.type !== "CatchClause") {
        this.functionBody = this.scope;
        for (const variable of holder.hoisted ?? []) this.scope.own.add(variable);
      }
      this.declareAll(statements);
      for (const variable of parameters.own) this.scope.own.delete(variable);
      this.seeThroughBody(parameters);
      statements.forEach(this.visit);
    }, true);
    this.functionBody = functionBody;
  }

  /** For older targets tsc moves the defaults of parameters into the body, and renames nothing. */
  private seeThroughBody(parameters: NameScope): void {
    const { own, through } = this.scope;
    for (const [used, inlinedAt] of parameters.through) {
      const isWrittenSo = !inlinedAt && [...own].some(({ name, origin }) => name === used.name && origin === "user");
      if (!isWrittenSo) through.set(used, inlinedAt);
    }
  }

  private visitFunction(node: t.Function): void {
    const { key, decorators } = node as t.ClassMethod;
    for (const part of [key, ...(decorators ?? [])]) if (part) this.visit(part);
    if (node.type === "FunctionDeclaration" && node.id) this.use(node.id, seesItself(node));
    const withParameters = (): void =>
      this.inScope(() => {
        this.declare(node.params.flatMap(identifiersOf));
        node.params.forEach(this.visit);
        this.body(node);
      });
    if (node.type !== "FunctionExpression" || !node.id) return withParameters();
    this.inScope(() => {
      this.declare([node.id!]);
      withParameters();
    });
  }

  private visitClass(node: t.Class): void {
    node.decorators?.forEach(this.visit);
    if (node.type === "ClassDeclaration" && node.id) this.use(node.id, true);
    this.inScope(() => {
      if (node.self) this.scope.own.add(node.self);
      if (node.superClass) this.visit(node.superClass);
      this.visitMembers(node.body.body);
    });
  }

  /** For older targets tsc moves the values of fields into the constructor, and renames nothing. */
  private visitMembers(members: t.Node[]): void {
    const isMoved = (member: t.Node): boolean => isField(member) && !member.static;
    const outer = this.scope;
    let constructorBody = outer;
    for (const member of members.filter((member) => !isMoved(member))) {
      this.visit(member);
      if (member.type === "ClassMethod" && member.kind === "constructor")
        constructorBody = outer.children.at(-1)!.children.at(-1)!;
    }
    this.scope = constructorBody;
    members.filter(isMoved).forEach(this.visit);
    this.scope = outer;
  }

  private visitBlock(declaring: (t.Node | null | undefined)[], node: t.Node, outside?: t.Node): void {
    if (outside) this.visit(outside);
    this.inScope(() => {
      for (const variable of (node as t.StaticBlock).hoisted ?? []) this.scope.own.add(variable);
      const isHoisted = (inner: t.Node | null | undefined): boolean =>
        node.type === "BlockStatement" && isPastedFunction(inner);
      this.declareAll(declaring.filter((inner) => !isHoisted(inner)));
      for (const inner of declaring) if (isHoisted(inner)) this.declare(declaredBy(inner!), this.functionBody);
      forEachChild(node, (child) => child !== outside && this.visit(child));
    });
  }

  private visitOwned(node: t.Node): void {
    if (isFunction(node)) return this.visitFunction(node);
    if (isClass(node)) return this.visitClass(node);
    if (isLoop(node)) return this.visitBlock([(node as t.ForStatement).init ?? (node as t.ForOfStatement).left], node);
    switch (node.type) {
      case "Identifier":
      case "JSXIdentifier":
        if (node.variable) this.use(node, true);
        break;
      case "JSXOpeningElement":
      case "JSXOpeningFragment":
        for (const variable of node.factories ?? []) this.use(reference(variable), true);
        break;
      case "Decorator":
        for (const variable of node.typeVariables!) this.use(reference(variable), true);
        break;
      case "CallExpression":
      case "VariableDeclarator": {
        const name = node.type === "CallExpression" ? node.callee : node.id;
        if (name.type !== "Identifier") break;
        this.use(name, false);
        return forEachChild(node, (child) => child !== name && this.visit(child));
      }
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        return this.visitBlock(node.body, node);
      case "SwitchStatement":
        return this.visitBlock(statementsOf(node), node, node.discriminant);
      case "CatchClause":
        return this.inScope(() => {
          if (node.param) this.declare(identifiersOf(node.param));
          if (node.param) this.visit(node.param);
          this.body(node);
        });
      case "TSEnumDeclaration":
        this.visit(node.id);
        return this.inScope(() => {
          this.declare(node.members.map(({ id }) => id as t.Identifier));
          node.members.forEach(this.visit);
        });
    }
    forEachChild(node, this.visit);
  }

  private visit = (node: t.Node): void => {
    if (isTypeOnly(node)) return;
    const outer = this.inlinedAt;
    this.inlinedAt = inlinedAtOf(node) ?? outer;
    this.visitOwned(node);
    this.inlinedAt = outer;
  };
}
