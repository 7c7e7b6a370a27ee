import type * as t from "@babel/types";
import { declarationIn } from "../../syntax/declared";
import { importsIn, valuesDeclaredBy } from "../../syntax/links";

const PURE_CONSTRUCTORS = new Set(["Map", "Set", "WeakMap", "WeakSet"]);
const PURE_FUNCTIONS = new Set(["Symbol", "Symbol.for", "Object.freeze"]);
const CONSTANT_HOLDERS = new Set(["Math", "Number", "Symbol"]);

/** Whether running a module does nothing but declare. What it cannot tell counts as a side effect. */
export function onlyDeclares(program: t.Program): boolean {
  const bound = new Set([
    ...program.body.flatMap(valuesDeclaredBy),
    ...importsIn(program).map(({ local }) => local.name),
  ]);

  /** `Name` or `Name.member`, where `Name` is a global. */
  function globalPath(node: t.Node): string {
    if (node.type === "Identifier") return bound.has(node.name) ? "" : node.name;
    const isPlainMember = node.type === "MemberExpression" && !node.computed && node.property.type === "Identifier";
    return isPlainMember ? `${globalPath(node.object)}.${(node.property as t.Identifier).name}` : "";
  }

  function isPure(node: t.Node | null | undefined): boolean {
    if (!node || ("declare" in node && node.declare)) return true;
    if ("decorators" in node && node.decorators?.length) return false;
    switch (node.type) {
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration":
        return declarationIn(node) === node || isPure(node.declaration);
      case "VariableDeclaration":
        return (
          !node.kind.includes("using") &&
          node.declarations.every(({ id, init }) => id.type === "Identifier" && isPure(init))
        );
      case "ClassDeclaration":
      case "ClassExpression":
        return isPure(node.superClass) && node.body.body.every(isPure);
      case "ClassProperty":
      case "ClassPrivateProperty":
      case "ClassAccessorProperty":
        return hasPureKey(node) && (!node.static || isPure(node.value));
      case "ClassMethod":
      case "ClassPrivateMethod":
      case "ObjectMethod":
        return hasPureKey(node) && node.params.every((param) => !("decorators" in param && param.decorators?.length));
      case "ObjectProperty":
        return hasPureKey(node) && isPure(node.value);
      case "ObjectExpression":
        return node.properties.every(isPure);
      case "ArrayExpression":
        return node.elements.every(isPure);
      case "TSEnumDeclaration":
        return node.members.every(({ initializer }) => isPure(initializer));
      case "TSModuleDeclaration":
        return valuesDeclaredBy(node).length === 0;
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSTypeAssertion":
        return isPure(node.expression);
      case "NewExpression":
        return PURE_CONSTRUCTORS.has(globalPath(node.callee)) && node.arguments.every(isFresh);
      case "CallExpression":
        return PURE_FUNCTIONS.has(globalPath(node.callee)) && node.arguments.every(isFresh);
      default:
        return (
          isPrimitive(node) ||
          /^(?:Identifier|RegExpLiteral|EmptyStatement)$|Function|^(?:Import|ExportAll)Declaration$|^TS(?:Interface|TypeAlias|Declare|IndexSig)/.test(
            node.type,
          )
        );
    }
  }

  function hasPureKey(node: { computed?: boolean | null; key: t.Node }): boolean {
    return !node.computed || isPrimitive(node.key);
  }

  /** A value that nobody else holds, so that reading or freezing it runs no code and changes nothing of theirs. */
  function isFresh(node: t.Node): boolean {
    if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression") return isFresh(node.expression);
    return isPrimitive(node) || ((node.type === "ArrayExpression" || node.type === "ObjectExpression") && isPure(node));
  }

  function isPrimitive(node: t.Node): boolean {
    if (node.type === "UnaryExpression") return node.operator !== "delete" && isPrimitive(node.argument);
    if (node.type === "BinaryExpression") return isPrimitive(node.left) && isPrimitive(node.right);
    if (node.type === "TemplateLiteral") return node.expressions.every(isPrimitive);
    if (node.type === "MemberExpression") return CONSTANT_HOLDERS.has(globalPath(node).replace(/\.\w+$/, ""));
    return /^(?:String|Numeric|Boolean|Null|BigInt)Literal$/.test(node.type);
  }

  return program.body.every(isPure);
}
