// Which functions React Compiler compiles. It memoises the result of a call, but not a loop, and gives up on a `finally`.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { isCall, isFunction, isLambda, isMember, memberName } from "../syntax/kinds";
import { someOwnNode } from "../syntax/walk";
import { someAround } from "../syntax/uses";
import { directivesOf } from "../syntax/flow";
import { perCompilation, type Compilation } from "./compilation";

const HOOK = /^use[A-Z\d]/;

function calledName(node: t.Node | undefined): string {
  const callee = isCall(node) ? node.callee : undefined;
  return (isMember(callee) ? memberName(callee) : (callee as t.Identifier | undefined)?.name) ?? "";
}

function nameOf(fn: t.Function): string {
  const parent = parentOf(fn)!;
  const holder = parent.type === "VariableDeclarator" ? parent.id : (parent as t.AssignmentExpression).left;
  const name = (fn as t.FunctionExpression).id ?? holder ?? (parent as t.ObjectProperty).key;
  return name?.type === "Identifier" ? name.name : "";
}

const hasDirective = (node: t.Node, pattern: RegExp): boolean => directivesOf(node).some((text) => pattern.test(text));

/** As React Compiler infers it: by the name, and by JSX or a hook in the body. */
function isComponentOrHook(fn: t.Function): boolean {
  const name = nameOf(fn);
  const isNamedSo = /^[A-Z]/.test(name) || HOOK.test(name) || /^(?:memo|forwardRef)$/.test(calledName(parentOf(fn)));
  return isNamedSo && someOwnNode(fn.body, (node) => node.type.startsWith("JSX") || HOOK.test(calledName(node)));
}

const OPT_IN = /^use (?:memo|forget)\b/;
const OPT_OUT = /^use no (?:memo|forget)$/;

const isCompiled = perCompilation((compilation, fn: t.Function): boolean => {
  if (hasDirective(fn, OPT_OUT) || hasDirective(compilation.current.program, OPT_OUT)) return false;
  if (hasDirective(fn, OPT_IN)) return true;
  if (!(isLambda(fn) || fn.type === "FunctionDeclaration") || !isComponentOrHook(fn)) return false;
  return !!compilation.later.reactCompiler || compilation.view.isInstalled("babel-plugin-react-compiler");
});

/** Whether a node of the current file is in such a function, at any depth. */
export function isCompiledByReact(compilation: Compilation, at: t.Node): boolean {
  return someAround(at, (node) => isFunction(node) && isCompiled(compilation, node));
}
