// What a function leans on besides its parameters. This decides where its body can be pasted.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { hasSloppySpelling } from "../syntax/constant";
import { contains, isClass, isDirectEval, isFunction, isMember, isTypeOnly, memberName } from "../syntax/kinds";
import type { Reference, Variable } from "../syntax/variable";
import { someNode, variableAt, walk } from "../syntax/walk";
import { isCallee } from "../syntax/uses";
import { memoized } from "../base/memo";
import { isImportMeta, metaReadAt } from "./import-meta";
import { classDeclaring, thisHolderOf } from "./members";

export interface Facts {
  nodes: number;
  /** The variables from outside, globals too. */
  free: Set<Variable>;
  /** Those of them that it assigns to. */
  written: Set<Variable>;
  /** Its own `this`, or for an arrow the one around it. The same goes for the next three. */
  usesThis: boolean;
  usesSuper: boolean;
  usesNewTarget: boolean;
  argumentsUse: "none" | "length" | "items" | "object";
  privateNames: Map<string, t.Class | undefined>;
  hasEval: boolean;
  hasTaggedTemplate: boolean;
  /** The property names after each `import.meta`. */
  metaPaths: string[][];
  /** A JSX tag such as `<this.Item />`, which cannot be given another `this`. */
  hasThisTag: boolean;
  /** A decorated signature names a type, which decorator metadata looks up where it stands. */
  hasDecoratedType: boolean;
  /** Something whose meaning depends on the file that holds it. */
  moduleBound?: string;
  hasClassOrEnum: boolean;
  /** Strict mode could change what it does. */
  dependsOnMode: boolean;
  /** It has something that only sloppy mode gives a meaning. */
  isSloppyOnly: boolean;
}

const COMMONJS_NAMES = new Set(["require", "module", "exports", "__dirname", "__filename"]);
/** They resolve the paths of mocks from the file that calls them. */
const TEST_RUNNERS = new Set(["jest", "vi"]);
const RESERVED_IN_STRICT = /^(?:implements|interface|let|package|private|protected|public|static|yield|await)$/;
const ARGUMENTS_USES: Facts["argumentsUse"][] = ["none", "length", "items", "object"];

/** Whether a name or a property is assigned to where it stands. */
export function isWriteTarget(node: t.Node): boolean {
  const parent = parentOf(node)!;
  if (parent.type === "ObjectProperty") return parent.value === node && parentOf(parent)!.type === "ObjectPattern";
  if (/^(?:Assignment|ForIn|ForOf)/.test(parent.type)) return (parent as t.AssignmentPattern).left === node;
  return parent.type === "UpdateExpression" || parent.type === "ArrayPattern" || parent.type === "RestElement";
}

export function isDeleted(node: t.Node): boolean {
  const parent = parentOf(node)!;
  return parent.type === "UnaryExpression" && parent.operator === "delete";
}

/** Whether what uses `node` also uses the object that it is a property of. */
export function isUsedAsReference(node: t.Node): boolean {
  return isCallee(node) || parentOf(node)!.type === "TaggedTemplateExpression" || isDeleted(node);
}

function useOfArguments(node: t.Node): Facts["argumentsUse"] {
  const parent = parentOf(node)!;
  if (parent.type === "SpreadElement" || (parent.type === "ForOfStatement" && parent.right === node)) return "items";
  if (!isMember(parent) || parent.object !== node || isWriteTarget(parent) || isUsedAsReference(parent))
    return "object";
  if (memberName(parent) === "length") return "length";
  return parent.computed && parent.property.type !== "StringLiteral" ? "items" : "object";
}

export function isStringRaw(tag: t.Node): boolean {
  if (!isMember(tag) || memberName(tag) !== "raw" || tag.object.type !== "Identifier") return false;
  return tag.object.name === "String" && tag.object.variable?.kind === "global";
}

function isOuterName(node: t.Node): boolean {
  return !!variableAt(node)?.isTopLevel;
}

export const factsOf = memoized((fn: t.Node): Facts => {
  const facts: Facts = {
    nodes: 0,
    free: new Set(),
    written: new Set(),
    usesThis: false,
    usesSuper: false,
    usesNewTarget: false,
    argumentsUse: "none",
    privateNames: new Map(),
    hasEval: false,
    hasTaggedTemplate: false,
    metaPaths: [],
    hasThisTag: false,
    hasDecoratedType: false,
    hasClassOrEnum: false,
    dependsOnMode: false,
    isSloppyOnly: false,
  };
  const isOurs = (node: t.Node): boolean => contains(thisHolderOf(node), fn);

  const noteReference = (node: Reference, variable: Variable): void => {
    if (variable.kind === "global" && variable.name === "arguments") {
      if (!isOurs(node)) return;
      const use = useOfArguments(node);
      if (ARGUMENTS_USES.indexOf(use) > ARGUMENTS_USES.indexOf(facts.argumentsUse)) facts.argumentsUse = use;
      return;
    }
    const isWritten = isWriteTarget(node);
    if (isWritten && (variable.kind === "global" || variable.kind === "self")) facts.dependsOnMode = true;
    if (RESERVED_IN_STRICT.test(variable.name)) facts.isSloppyOnly = true;
    if (variable.scope && !variable.isTopLevel && contains(fn, variable.scope)) {
      if (/^(?:eval|arguments)$/.test(variable.name) || (variable.kind === "function" && variable.isPinned))
        facts.isSloppyOnly = true;
      return;
    }
    facts.free.add(variable);
    if (isWritten) facts.written.add(variable);
    const isOfCommonJs = variable.kind === "global" && COMMONJS_NAMES.has(variable.name);
    if (isOfCommonJs || (TEST_RUNNERS.has(variable.name) && (variable.kind === "global" || variable.kind === "import")))
      facts.moduleBound = `\`${variable.name}\``;
  };

  walk(fn, (node) => {
    if (isTypeOnly(node) || node === (fn as t.ClassMethod).key || (fn.type === "FunctionDeclaration" && node === fn.id))
      return false;
    facts.nodes++;
    if (isFunction(node) && node !== fn && node.type !== "ArrowFunctionExpression") facts.dependsOnMode = true;
    if (isClass(node) || node.type === "TSEnumDeclaration") facts.hasClassOrEnum = true;
    if ((isMember(node) && isWriteTarget(node)) || (node !== fn && isDeleted(node))) facts.dependsOnMode = true;
    if (isDirectEval(node)) facts.hasEval = true;
    switch (node.type) {
      case "Identifier":
      case "JSXIdentifier":
        if (node.variable) noteReference(node, node.variable);
        else if (node.type === "JSXIdentifier" && node.name === "this" && isOurs(node)) facts.hasThisTag = true;
        break;
      case "ThisExpression":
        facts.usesThis ||= isOurs(node);
        break;
      case "Super":
        facts.usesSuper ||= isOurs(node);
        break;
      case "MetaProperty": {
        const read = isImportMeta(node) && metaReadAt(node);
        if (read) facts.metaPaths.push(read.path);
        else if (isImportMeta(node)) facts.moduleBound = "`import.meta` in a way that bundlers look for";
        else facts.usesNewTarget ||= isOurs(node);
        break;
      }
      case "PrivateName": {
        const holder = classDeclaring(`#${node.id.name}`, node);
        if (!holder || !contains(fn, holder)) facts.privateNames.set(`#${node.id.name}`, holder);
        break;
      }
      case "TaggedTemplateExpression":
        facts.hasTaggedTemplate ||= !isStringRaw(node.tag);
        break;
      case "NumericLiteral":
      case "StringLiteral":
        facts.dependsOnMode ||= hasSloppySpelling(node);
        break;
      case "WithStatement":
        facts.isSloppyOnly = true;
        break;
      case "Import":
        facts.moduleBound = "`import()`";
        break;
      case "JSXElement":
      case "JSXFragment":
        facts.moduleBound = "JSX";
        break;
      case "TSEnumMember":
        // A compiler leaves out the reverse mapping only if it sees that the value is a string.
        if (node.initializer && someNode(node.initializer, isOuterName))
          facts.moduleBound = "an enum whose value is another constant";
        break;
      case "Decorator":
        facts.moduleBound = "a decorator";
        facts.hasDecoratedType ||= node.typeVariables!.length > 0;
        break;
    }
    return true;
  });
  return facts;
});
