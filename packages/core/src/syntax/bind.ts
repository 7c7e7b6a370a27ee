// Points every identifier at its variable and every jump at its target, before any code moves.
import type * as t from "@babel/types";
import { directivesOf } from "./flow";
import { parentOf } from "./annotations";
import { mustKeepItsName } from "./classes";
import { declaredBy, seesUndeclaredNames } from "./declared";
import { isClass, isDirectEval, isField, isFunction, isLoop, isMember, isTypeOnly } from "./kinds";
import { namesInMetadata } from "./metadata";
import { Scope } from "./scope";
import { globalVariable, Variable, type Reference, type Target } from "./variable";
import { forEachChild, identifiersOf, variableAt, walk, walkPattern } from "./walk";

export interface Bindings {
  topLevel: Map<string, Variable>;
  variables: Variable[];
  globals: Map<string, Variable>;
  /** Every name that is written in a type. */
  typeNames: Set<string>;
  /** The `with` statements, and the functions whose variables a sloppy `eval` may add to. */
  dynamicScopes: t.Node[];
  /** The names after `export declare`. In CommonJS, tsc reads them from `exports`. */
  ambientExports: Set<string>;
  hasDecorators: boolean;
  hasEval: boolean;
  hasJsx: boolean;
  /** Whether it is a classic script, whose top level other scripts can see. */
  sharesTopLevel: boolean;
}

const NAMED_TYPE = /^TS(?:Interface|TypeAlias)Declaration$/;
const USUAL_JSX_FACTORIES = ["React", "h", "Fragment", "jsx", "createElement"];

export function bind(file: t.File): Bindings {
  const pragmas = (file.comments ?? []).flatMap(({ value }) => /@jsx(?:Frag)?\s+([\w$]+)/.exec(value)?.[1] ?? []);
  return new Binder([...USUAL_JSX_FACTORIES, ...pragmas]).bindProgram(file.program);
}

class Binder {
  private readonly result: Bindings = {
    topLevel: new Map(),
    variables: [],
    globals: new Map(),
    typeNames: new Set(),
    dynamicScopes: [],
    ambientExports: new Set(),
    hasDecorators: false,
    hasEval: false,
    hasJsx: false,
    sharesTopLevel: false,
  };
  private readonly globals = this.result.globals;
  private scope!: Scope;
  private labels: { name: string; target: Target }[] = [];
  private breakable: Target | undefined;
  private continuable: Target | undefined;

  constructor(private readonly factoryNames: string[]) {}

  bindProgram(program: t.Program): Bindings {
    const isModule = program.sourceType === "module";
    program.isStrict = isModule || directivesOf(program).includes("use strict");
    this.scope = new Scope(program, undefined, program.isStrict, this.result.variables);
    this.scope.declareAll();
    program.body.forEach(this.visit);
    const isCommonJs =
      /\.c[jt]s$/.test(program.loc!.filename) ||
      ["require", "module", "exports"].some((name) => this.globals.has(name));
    const isShared = (this.result.sharesTopLevel = !isModule && !isCommonJs);
    for (const variable of (this.result.topLevel = this.scope.variables).values()) {
      variable.isTopLevel = true;
      if (isShared) variable.isPinned = variable.isExported = true;
      if (isShared && variable.kind !== "const" && variable.kind !== "function") variable.isVolatile = true;
      if (isShared && variable.kind === "function") variable.isProperty = true;
    }
    for (const node of this.result.dynamicScopes) {
      if (!/^TS\w+Declaration$/.test(node.type)) continue;
      // A name in a merged namespace or enum may mean a member of another part, so it must stay as it is written.
      walk(node, (inner) => void Object.assign(variableAt(inner) ?? {}, { isPinned: true }));
    }
    // Decorator metadata turns the names in types into values.
    for (const variable of this.result.hasDecorators ? this.result.variables : []) {
      if (this.result.typeNames.has(variable.name)) variable.isPinned = true;
    }
    return this.result;
  }

  private inScope(node: t.Node, isStrict: boolean, visit: (scope: Scope) => void): void {
    const outer = this.scope;
    visit((this.scope = new Scope(node, outer, outer.isStrict || isStrict, this.result.variables)));
    this.scope = outer;
  }

  private inBlock(node: t.Node, visit: () => void): void {
    this.inScope(node, false, (scope) => {
      scope.declareAll();
      visit();
    });
  }

  private resolve(node: Reference): Variable {
    let variable = this.scope.find(node.name) ?? this.globals.get(node.name);
    if (!variable) this.globals.set(node.name, (variable = globalVariable(node.name)));
    return (node.variable = variable);
  }

  private refer(node: Reference): Variable {
    const variable = this.resolve(node);
    variable.references.push(node);
    if (node.name === "arguments" && (variable.kind === "global" || variable.kind === "var"))
      this.scope.exposeParameters();
    if (this.scope.isInWith) variable.isPinned = variable.needsName = true;
    return variable;
  }

  private declare = (node: t.Node): void => {
    const variable = this.resolve(node as t.Identifier);
    if (variable.declarations.push(node as t.Identifier) > 1) variable.isWritten = true;
    if ("typeAnnotation" in node && node.typeAnnotation) this.visit(node.typeAnnotation);
  };

  private assign = (target: t.Node): void => {
    if (target.type === "Identifier") this.refer(target).isWritten = target.isAssigned = true;
    else this.visit(target);
  };

  private visit = (node: t.Node): void => {
    if (isTypeOnly(node)) return this.visitType(node);
    if (isFunction(node)) return this.visitFunction(node);
    if (isClass(node)) return this.visitClass(node);
    if (isLoop(node) || node.type === "SwitchStatement") return this.visitBreakable(node);
    if (isMember(node)) return (node.computed ? [node.object, node.property] : [node.object]).forEach(this.visit);
    if (isField(node) || node.type === "ObjectProperty") {
      this.visitKey(node);
      if ("typeAnnotation" in node && node.typeAnnotation) this.visit(node.typeAnnotation);
      return void (node.value && this.visit(node.value));
    }
    switch (node.type) {
      case "Identifier":
        return void this.refer(node);
      case "PrivateName":
      case "MetaProperty":
      case "ExportAllDeclaration":
        return;
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        return this.inBlock(node, () => node.body.forEach(this.visit));
      case "CatchClause":
        return this.visitWithParameters(node, node.param ? [node.param] : [], false);
      case "VariableDeclaration":
        return this.visitDeclaration(node);
      case "AssignmentExpression":
        walkPattern(node.left, this.assign, this.visit);
        return this.visit(node.right);
      case "UpdateExpression":
        return this.assign(node.argument);
      case "UnaryExpression":
        this.visit(node.argument);
        if (node.operator === "delete" && node.argument.type === "Identifier") node.argument.variable!.needsName = true;
        return;
      case "CallExpression":
        forEachChild(node, this.visit);
        if (isDirectEval(node)) this.exposeToEval();
        return;
      case "WithStatement":
        this.result.dynamicScopes.push(node.body);
        this.visit(node.object);
        return this.inScope(node, false, () => this.visit(node.body));
      case "LabeledStatement":
        return this.visitLabeled(node);
      case "BreakStatement":
      case "ContinueStatement":
        if (node.label) node.jumpsTo = this.labels.findLast(({ name }) => name === node.label!.name)!.target;
        else node.jumpsTo = node.type === "BreakStatement" ? this.breakable : this.continuable;
        return;
      case "JSXOpeningFragment":
        return this.noteFactories(node);
      case "JSXOpeningElement":
      case "JSXClosingElement":
        if (node.type === "JSXOpeningElement") this.noteFactories(node);
        this.visitTag(node.name, false);
        return forEachChild(node, (child) => child !== node.name && this.visit(child));
      case "ImportDeclaration":
        return node.specifiers.forEach(({ local }) => {
          // The value of a type's name keeps that name, as the import is printed with it.
          if (local.isShadowedImport) this.resolve(local).isPinned = true;
          else this.declare(local);
        });
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration":
        return this.visitExport(node);
      case "TSImportEqualsDeclaration":
      case "TSEnumDeclaration":
      case "TSModuleDeclaration":
        return this.visitTypeScriptValue(node);
      case "Decorator":
        this.result.hasDecorators = true;
        node.typeVariables = namesInMetadata(parentOf(node)!).map((name) => this.resolve({ type: "Identifier", name }));
        return this.visit(node.expression);
      default:
        return forEachChild(node, this.visit);
    }
  };

  private visitType(type: t.Node): void {
    if (type.type === "TSEnumDeclaration" && type.const) return this.visitTypeScriptValue(type);
    walk(type, (node) => void (node.type === "Identifier" && this.result.typeNames.add(node.name)));
  }

  private visitKey(node: { key: t.Node; computed?: boolean; decorators?: t.Decorator[] | null }): void {
    node.decorators?.forEach(this.visit);
    if (node.computed) this.visit(node.key);
  }

  private noteFactories(node: t.JSXOpeningElement | t.JSXOpeningFragment): void {
    this.result.hasJsx = true;
    node.factories = this.factoryNames.map((name) => this.resolve({ type: "Identifier", name }));
    for (const variable of node.factories)
      if (variable.kind !== "global") variable.isPinned = variable.needsName = true;
  }

  private visitTag(name: t.Node, isObject: boolean): void {
    if (name.type === "JSXMemberExpression") return this.visitTag(name.object, true);
    if (name.type !== "JSXIdentifier" || name.name === "this") return;
    if (isObject || !/^[a-z]|-/.test(name.name)) this.refer(name).needsName = true;
  }

  private visitDeclaration(node: t.VariableDeclaration): void {
    const head = parentOf(node)!;
    for (const { id, init } of node.declarations) {
      walkPattern(id, this.declare, this.visit);
      if (init) this.visit(init);
      if (node.kind !== "var") continue;
      for (const { variable, name } of identifiersOf(id)) {
        if (init || (isLoop(head) && "left" in head)) variable!.isWritten = true;
        // In `catch (e) { var e = 1 }` one name stands for two variables.
        const hoisted = this.scope.varScope.find(name)!;
        if (hoisted !== variable || this.scope.isInWith) hoisted.isPinned = variable!.isPinned = true;
      }
    }
  }

  private visitFunction(node: t.Function): void {
    if ("key" in node) this.visitKey(node);
    if (node.type === "FunctionDeclaration" && node.id) this.declare(node.id);
    for (const param of node.params) (param as t.Identifier).decorators?.forEach(this.visit);
    if (node.returnType) this.visit(node.returnType);
    node.isStrict = this.scope.isStrict || directivesOf(node).includes("use strict");
    if (node.type !== "FunctionExpression" || !node.id)
      return this.visitWithParameters(node, node.params, node.isStrict);
    this.inScope(node.id, false, (scope) => {
      scope.declare(node.id!.name, "self", node);
      this.declare(node.id!);
      this.visitWithParameters(node, node.params, node.isStrict!);
    });
  }

  /** Parameters do not see what the body declares, so the body's names are added after them. */
  private visitWithParameters(node: t.Function | t.CatchClause, params: t.Node[], isStrict: boolean): void {
    this.inScope(node, isStrict, (scope) => {
      for (const param of params) {
        for (const { name } of identifiersOf(param)) {
          // Under another name, TypeScript's `this` would be a real parameter and take an argument.
          scope.declare(name, "param").isPinned = param.type === "TSParameterProperty" || name === "this";
        }
      }
      for (const param of params) walkPattern(param, this.declare, this.visit);
      scope.declareAll();
      (node.body.type === "BlockStatement" ? node.body.body : [node.body]).forEach(this.visit);
    });
  }

  private visitClass(node: t.Class): void {
    node.decorators?.forEach(this.visit);
    if (node.type === "ClassDeclaration" && node.id) this.declare(node.id);
    this.inScope(node, true, (scope) => {
      if (node.id) {
        node.self = scope.declare(node.id.name, "self");
        node.self.outside = node.id.variable;
        if (node.id.variable && mustKeepItsName(node)) node.id.variable.isPinned = true;
      }
      if (node.superClass) this.visit(node.superClass);
      this.visit(node.body);
    });
  }

  private visitLabeled(node: t.LabeledStatement): void {
    let body = node.body;
    while (body.type === "LabeledStatement") body = body.body;
    const holder = isLoop(body) || body.type === "SwitchStatement" ? body : node;
    this.labels.push({ name: node.label.name, target: (holder.target ??= { name: node.label.name, node: holder }) });
    this.visit(node.body);
    this.labels.pop();
  }

  private visitBreakable(node: t.Loop | t.SwitchStatement): void {
    const { breakable, continuable } = this;
    if (node.type === "SwitchStatement") this.visit(node.discriminant);
    this.breakable = node.target ??= { name: node.type === "SwitchStatement" ? "cases" : "loop", node };
    if (node.type !== "SwitchStatement") this.continuable = node.target;
    this.inBlock(node, () => {
      if (node.type === "SwitchStatement") return node.cases.forEach(this.visit);
      const assigned = "left" in node && node.left.type !== "VariableDeclaration" ? node.left : undefined;
      forEachChild(node, (child) =>
        child === assigned ? walkPattern(child, this.assign, this.visit) : this.visit(child),
      );
    });
    this.breakable = breakable;
    this.continuable = continuable;
  }

  private visitExport(node: t.ExportNamedDeclaration | t.ExportDefaultDeclaration): void {
    const { declaration } = node;
    if (declaration) {
      this.visit(declaration);
      for (const { name, variable } of declaredBy(declaration)) {
        if (declaration.type === "VariableDeclaration" && declaration.declare) this.result.ambientExports.add(name);
        // Beside an exported type of its name, tsc takes a renamed export for the global of that name.
        if (NAMED_TYPE.test(declaration.type)) Object.assign(this.scope.variables.get(name) ?? {}, { isPinned: true });
        if (!variable) continue;
        variable.isExported = true;
        // A namespace's export is a property of the namespace.
        if (this.scope.parent) variable.isPinned = variable.isVolatile = variable.isProperty = true;
      }
    } else if (node.type === "ExportNamedDeclaration" && !node.source) {
      for (const specifier of node.specifiers) {
        if (specifier.type !== "ExportSpecifier") continue;
        if (node.exportKind !== "type" && specifier.exportKind !== "type")
          this.refer(specifier.local).isExported = true;
        // Babel rejects the export of a name that is gone, even as a type.
        else Object.assign(this.scope.find(specifier.local.name) ?? {}, { isPinned: true });
      }
    }
  }

  private visitTypeScriptValue(node: t.TSImportEqualsDeclaration | t.TSEnumDeclaration | t.TSModuleDeclaration): void {
    if (node.id.type === "Identifier" && parentOf(node)?.type !== "TSModuleDeclaration") {
      const variable = this.resolve(node.id);
      // These merge with other declarations by name, and assign nothing.
      if (node.type === "TSModuleDeclaration" || variable.declarations.length > 0) variable.isPinned = true;
      if (node.type === "TSModuleDeclaration") variable.isExported = true;
      else variable.declarations.push(node.id);
    }
    if (seesUndeclaredNames(node)) this.result.dynamicScopes.push(node);
    if (node.type === "TSModuleDeclaration") return void (node.body && this.visit(node.body));
    if (node.type === "TSImportEqualsDeclaration") {
      let root = node.moduleReference;
      while (root.type === "TSQualifiedName") root = root.left;
      if (root.type === "Identifier") Object.assign(this.refer(root), { needsName: true, isPinned: true });
      return;
    }
    this.inScope(node, false, (scope) => {
      for (const { id } of node.members) {
        if (id.type === "Identifier") (id.variable = scope.declare(id.name, "const")).isPinned = true;
      }
      for (const { initializer } of node.members) {
        if (!initializer) continue;
        this.visit(initializer);
        // What a member compiles to depends on whether its value is written out.
        walk(initializer, (inner) => void Object.assign(variableAt(inner) ?? {}, { needsName: true }));
      }
    });
  }

  private exposeToEval(): void {
    this.result.hasEval = true;
    if (!this.scope.isStrict) this.result.dynamicScopes.push(this.scope.varScope.node);
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      for (const variable of scope.variables.values()) {
        variable.isPinned = variable.isExported = true;
        if (variable.kind !== "const" && variable.kind !== "import") variable.isVolatile = true;
      }
    }
  }
}
