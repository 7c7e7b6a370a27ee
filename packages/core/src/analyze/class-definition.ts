// Outside its class, a pasted member knows the class by its outer name, which is unset while the static code runs.
import type * as t from "@babel/types";
import { parentOf } from "../syntax/annotations";
import { staticCodeOf } from "../syntax/classes";
import { constantOf } from "../syntax/constant";
import {
  contains,
  isCall,
  isField,
  isFunction,
  isLambda,
  isMember,
  keyName,
  memberName,
  rootOf,
} from "../syntax/kinds";
import type { Variable } from "../syntax/variable";
import { someNode, variableAt, walk } from "../syntax/walk";
import { someAround } from "../syntax/uses";
import { memoized } from "../base/memo";
import { isWriteTarget } from "./facts";
import { isStatic } from "./members";

/** The code that static code may reach, or "any" if it uses something that we cannot look into. */
type Reach = Set<t.Node> | "any";

const CALLED_BY_THE_LANGUAGE = new Set(["constructor", "toString", "valueOf", "toJSON", "then", "next"]);

/** All that a variable can stand for. */
function definitionOf({ declarations, isWritten, kind }: Variable): t.Node | undefined {
  const node = !isWritten && declarations.length === 1 ? parentOf(declarations[0]) : undefined;
  if (node?.type !== "VariableDeclarator") return kind === "function" || kind === "class" ? node : undefined;
  return node.init && (isLambda(node.init) || constantOf(node.init)) ? node.init : undefined;
}

/** The name by which code calls a member. The others run unasked, as a constructor or the value of a field does. */
function nameToRun(member: t.Node): string | undefined {
  const waits = isField(member) ? isLambda(member.value) : isFunction(member);
  const name = waits ? keyName((member as t.ClassMethod).key, (member as t.ClassMethod).computed) : undefined;
  return name !== undefined && CALLED_BY_THE_LANGUAGE.has(name) ? undefined : name;
}

/** The members that a node may run. */
function membersNamedBy(node: t.Node, members: t.Node[]): t.Node[] {
  const isKeyInPattern = node.type === "ObjectProperty" && parentOf(node)!.type === "ObjectPattern";
  if (!isMember(node) && !isKeyInPattern) return [];
  const name = isMember(node) ? memberName(node) : keyName(node.key, node.computed);
  if (name !== undefined) return members.filter((member) => nameToRun(member) === name);
  const user = parentOf(node);
  const isApplied = isMember(user) && /^(?:call|apply|bind)$/.test(memberName(user) ?? "");
  const isReadOfThis = isMember(node) && node.object.type === "ThisExpression" && !isWriteTarget(node);
  return isApplied || isReadOfThis || (user as t.CallExpression).callee === node ? members : [];
}

/** Whether a call gives something to the platform, as `customElements.define(name, this)` does, which may use it at once. */
function isCallOfPlatform(node: t.Node): node is t.CallExpression {
  const variable = isCall(node) ? variableAt(rootOf(node.callee)) : undefined;
  return variable?.kind === "global" && variable.name !== "Object" && variable.name !== "console";
}

const reachOf = memoized((holder: t.Class): Reach => {
  const members = holder.body.body;
  const isTheClass = (node: t.Node): boolean =>
    node.type === "ThisExpression" || node.type === "Super" || variableAt(node) === holder.self!;
  // A decorator may add an initialiser, which gets the class.
  if (members.some((member) => isStatic(member) && (member as t.ClassMethod).decorators?.length)) return "any";
  // Nothing can call a member before the class has given itself away.
  const staticCode = members.flatMap((member) => staticCodeOf(member) ?? []);
  if (!staticCode.some((code) => !isLambda(code) && someNode(code, isTheClass))) return new Set();

  const reached = new Set<t.Node>(members.filter((member) => nameToRun(member) === undefined));
  if (holder.superClass) reached.add(holder.superClass);
  let isOpen = false;
  for (const code of reached) {
    walk(code, (node) => {
      for (const member of membersNamedBy(node, members)) reached.add(member);
      isOpen ||= isCallOfPlatform(node) && node.arguments.some(isTheClass);
      const variable = variableAt(node);
      if (!variable || variable.kind === "global" || variable.kind === "self" || contains(code, variable.scope!))
        return;
      const definition = definitionOf(variable);
      if (definition) reached.add(definition);
      else isOpen = true;
    });
  }
  return isOpen ? "any" : reached;
});

/** Whether the code at `at` may run while a class is being defined. */
export function mayRunWhileDefined(holder: t.Class, at: t.Node): boolean {
  const reach = reachOf(holder);
  return reach === "any" || reach.has(at) || someAround(at, (node) => reach.has(node));
}
