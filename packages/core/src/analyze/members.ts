// Which inline method, getter or setter a property access means. The checker is asked only if the syntax does not say.
import type * as t from "@babel/types";
import type { MemberOrigin } from "../reify/oracle";
import { parentOf, type Member } from "../syntax/annotations";
import { isClass, isFunction, keyName, memberName, parametersOf, runsLater } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import { inlineFunctionsOf, type InlineFunction } from "./inline-functions";
import { constHolding } from "./markable";
import { meaningOf } from "./meaning";
import { perProject, type Project } from "./project";

export type InlineMember = Partial<Record<"method" | "get" | "set", InlineFunction>>;

type Holder = t.Class | t.ObjectExpression;

export function isStatic(node: t.Node): boolean {
  return node.type === "StaticBlock" || !!(node as t.ClassMethod).static;
}

function entriesOf(holder: Holder): t.Node[] {
  return holder.type === "ObjectExpression" ? holder.properties : holder.body.body;
}

function nameOfEntry(entry: t.Node): string | undefined {
  return "key" in entry ? keyName(entry.key, (entry as t.ClassMethod).computed) : undefined;
}

/** The class that gives a `#name` its meaning at a place. */
export function classDeclaring(name: string, place: t.Node): t.Class | undefined {
  for (let node = parentOf(place); node; node = parentOf(node)) {
    if (node.type === "ClassBody" && node.body.some((entry) => nameOfEntry(entry) === name))
      return parentOf(node) as t.Class;
  }
  return undefined;
}

/** The function, field or static block whose `this` a place sees, or the program. */
export function thisHolderOf(place: t.Node): t.Node {
  let node = place;
  for (let parent = parentOf(node); parent; node = parent, parent = parentOf(node)) {
    if (parent.type !== "ArrowFunctionExpression" && runsLater(parent, node)) return parent;
  }
  return node;
}

/** The variable that holds a class or an object literal. */
export function variableHolding(holder: Holder): t.Identifier["variable"] {
  return holder.type === "ClassDeclaration" ? holder.id?.variable : constHolding(holder);
}

/** Whether something later in the same class or object takes the member's place. */
function isShadowed(fn: InlineFunction): boolean {
  return entriesOf(fn.holder!).some((entry) => {
    if (entry === fn.node || isStatic(entry) !== isStatic(fn.node) || entry.type.startsWith("TS")) return false;
    const isLater = entry.start! > fn.node.start!;
    if (entry.type === "SpreadElement") return isLater;
    if (nameOfEntry(entry) !== fn.name) return false;
    const kinds = [(entry as t.ClassMethod).kind, (fn.node as t.ClassMethod).kind];
    return !(kinds.includes("get") && kinds.includes("set")) && (isLater || entry.type.endsWith("Property"));
  });
}

function group(members: InlineFunction[]): InlineMember | undefined {
  const entries = members.filter((fn) => !isShadowed(fn)).map((fn) => [(fn.node as t.ClassMethod).kind, fn]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function isReceiverItsHolder(receiver: t.Node, fn: InlineFunction): boolean {
  const holder = fn.holder!;
  if (receiver.type === "ThisExpression") {
    const entry = thisHolderOf(receiver);
    const hasOwnThisType = isFunction(entry) && parametersOf(entry) !== entry.params;
    return !hasOwnThisType && entriesOf(holder).includes(entry) && isStatic(entry) === isStatic(fn.node);
  }
  if (receiver.type !== "Identifier" || (isClass(holder) && !isStatic(fn.node))) return false;
  const { variable } = receiver;
  return (
    (variable === variableHolding(holder) && !variable?.isWritten) || (isClass(holder) && variable === holder.self)
  );
}

export function membersAt(project: Project, origin: MemberOrigin | undefined, name: string): InlineFunction[] {
  const source = origin && project.view.sourceAt(origin.file);
  const module = source && project.moduleOf(source);
  if (!module) return [];
  return inlineFunctionsOf(module).members.filter((fn) => {
    if (origin.keyStarts.length > 0) return origin.keyStarts.includes(fn.nameNode.start!);
    const owner = variableHolding(fn.holder!);
    const isDefault = parentOf(fn.holder!)?.type === "ExportDefaultDeclaration";
    const ownerName = owner?.isTopLevel ? owner.name : isDefault ? "default" : undefined;
    return fn.name === name && ownerName === (origin.ownerName ?? "default") && isStatic(fn.node) === origin.isStatic;
  });
}

const reachableNames = perProject((project, module: Module) => project.view.inlineMemberNames(module.source));

export function mayBeInlineMember(project: Project, name: string, module: Module): boolean {
  return reachableNames(project, module).has(name);
}

interface Resolved {
  certain?: InlineMember;
  /** A reified member of the receiver's type, where the receiver may be another object. */
  doubtful?: InlineMember;
}

const resolve = perProject((project, member: Member, module: Module, name: string): Resolved => {
  const own = inlineFunctionsOf(module).members.filter((fn) => fn.name === name);
  if (member.property.type === "PrivateName") {
    const holder = classDeclaring(name, member);
    return { certain: group(own.filter((fn) => fn.holder === holder)) };
  }
  const bySyntax = own.filter((fn) => isReceiverItsHolder(member.object, fn));
  if (bySyntax.length > 0) return { certain: group(bySyntax) };
  if (meaningOf(project, member.object, module)) return {};
  const origin = project.oracle().memberAt(spanOf(module, member.property));
  const found = membersAt(project, origin, name);
  if (origin?.isDoubtful) return { doubtful: group(found) };
  // A reified member cannot work as a call.
  return {
    certain: group(found.filter((fn) => fn.reified.length > 0 || !project.view.isSwappedOut(fn.module.source))),
  };
});

function lookUp(project: Project, member: Member, module: Module): Resolved | undefined {
  const name = member.computed ? undefined : memberName(member);
  if (name === undefined) return undefined;
  const isCandidate = name.startsWith("#")
    ? inlineFunctionsOf(module).members.length > 0
    : mayBeInlineMember(project, name, module);
  return isCandidate ? resolve(project, member, module, name) : undefined;
}

export function inlineMemberOf(project: Project, member: Member, module: Module): InlineMember | undefined {
  return lookUp(project, member, module)?.certain;
}

export function doubtfulMethodOf(project: Project, member: Member, module: Module): InlineFunction | undefined {
  return lookUp(project, member, module)?.doubtful?.method;
}
