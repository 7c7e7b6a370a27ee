// A class has two names. Its static code runs when the inner one is set, and the outer one is not yet.
import type * as t from "@babel/types";
import { isField } from "./kinds";
import { someOwnNode } from "./walk";

/** The static block itself, or the value of a static field. */
export function staticCodeOf(member: t.Node): t.Node | undefined {
  if (member.type === "StaticBlock") return member;
  return (isField(member) && member.static && member.value) || undefined;
}

function callsWhileDefined({ body }: t.Class): boolean {
  const isInvocation = ({ type }: t.Node): boolean => /(?:Call|New|TaggedTemplate)Expression$/.test(type);
  return body.body.map(staticCodeOf).some((code) => code && someOwnNode(code, isInvocation));
}

function isDecorated(node: t.Class): boolean {
  const members = node.body.body;
  const parts = [node, ...members, ...members.flatMap((member): t.Node[] => ("params" in member ? member.params : []))];
  return parts.some((part) => (part as t.Class).decorators?.length);
}

/** For older targets, tsc and esbuild keep parts of such a class in `var`s, which the turns of a loop would share. */
export function compilesToVariables(node: t.Class): boolean {
  const needsVariable = (member: t.Node): boolean =>
    !!staticCodeOf(member) ||
    member.type.startsWith("ClassPrivate") ||
    member.type === "ClassAccessorProperty" ||
    (member.type === "ClassProperty" && member.computed);
  return isDecorated(node) || node.body.body.some(needsVariable);
}

/**
 * A renamed class becomes an expression. That cannot be abstract, tsc leaves out its legacy decorators, and for older
 * targets tsc sets its variable only after its static fields. A decorator may also replace the class, under both names.
 */
export function mustKeepItsName(node: t.Class): boolean {
  return !!(node as t.ClassDeclaration).abstract || isDecorated(node) || callsWhileDefined(node);
}
