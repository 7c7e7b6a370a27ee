// Functions, classes and fields that stay what they are.
import type * as t from "@babel/types";
import { inlineFunctionsOf } from "../../analyze/inline-functions";
import { reifiedCalledUnexpanded } from "../../diagnostics/texts/functions";
import { parentOf } from "../../syntax/annotations";
import { block, reference, throwError } from "../../ir/build";
import { inferredName, isAnonymous } from "../../syntax/inferred-name";
import { parametersOf } from "../../syntax/kinds";
import { temporary, type Variable } from "../../syntax/variable";
import { directivesOf } from "../../syntax/flow";
import { Frame, type Context } from "./context";
import { copy, copyNode, copyWith, fill, shell } from "./copy";
import { copyStatements } from "./statements";
import { variableOf } from "./values";
import { noteSurvivor } from "./closures";
import { arityOf } from "./known";

type Keyed = t.ClassMethod | t.ClassProperty;

function enter(cx: Context, frame: Frame): Context {
  const { node } = frame;
  const thisHome = node.type === "ArrowFunctionExpression" ? cx.thisHome : frame;
  const isStrict = cx.isStrict || directivesOf(node).includes("use strict");
  return { ...cx, frame, home: frame, thisHome, isInLoop: false, isStrict };
}

function inside(cx: Context, node: t.Node): Context {
  return enter(cx, new Frame(node, cx.frame.module, cx.frame));
}

function hoistedIn(cx: Context, node: { hoisted?: Variable[] }): Variable[] | undefined {
  return node.hoisted?.map((variable) => variableOf(cx, variable));
}

/** The parts of a member that run where its class or object is made. */
function outerParts(cx: Context, node: t.Node): Partial<Keyed> {
  if (node.type === "FunctionDeclaration") return { id: node.id && copy(cx, node.id) } as object;
  if (!("key" in node)) return {};
  const { key, decorators } = node as Keyed;
  return { decorators: decorators?.map((decorator) => copyNode(cx, decorator) as t.Decorator), key: copy(cx, key) };
}

function noteName(out: t.Node, source: t.Node): void {
  const parent = parentOf(source)!;
  if (isAnonymous(out)) out.givenName = inferredName(source, parent, parentOf(parent));
}

/** Copies the parameters and the body of `frame.node` into a shell. */
export function fillFunction<F extends t.Function>(cx: Context, frame: Frame, out: F, done: object): F {
  const node = frame.node as t.Function;
  const inner = enter(cx, frame);
  if (!cx.keepsTypes) out.params = parametersOf(node);
  out.hoisted = hoistedIn(inner, node);
  return fill(inner, out, done);
}

export function copyFunction(cx: Context, node: t.Function): t.Function {
  const out = shell(cx, node);
  noteName(out, node);
  noteSurvivor(cx, node);
  const isClassMember = out.type === "ClassMethod" || out.type === "ClassPrivateMethod";
  if (!isClassMember && cx.inBodyOf && cx.frame.activation.paste) out.madeOutside = true;
  const fn = inlineFunctionsOf(cx.frame.module).byNode.get(node);
  if (!fn?.reified.length)
    return fillFunction(cx, new Frame(node, cx.frame.module, cx.frame), out, outerParts(cx, node));

  cx.run.noteChange();
  const required = parametersOf(node).slice(0, arityOf(node));
  const params = required.map((parameter) => reference(temporary((parameter as t.Identifier).name ?? "value")));
  const body = block([throwError("Error", reifiedCalledUnexpanded(fn.name))]);
  const stub = { params, body, async: false, generator: false, hoisted: undefined, returnType: undefined };
  return fill(inside(cx, node), out, { ...outerParts(cx, node), ...stub } as object);
}

export function copyClass(cx: Context, node: t.Class): t.Class {
  const outer = { ...cx, keepsTypes: true };
  const frame = new Frame(node, cx.frame.module, cx.frame);
  frame.home = cx.home;
  const inner: Context = { ...outer, frame, isStrict: true };
  const out = shell(outer, node);
  noteName(out, node);
  out.self = node.self && variableOf(inner, node.self);
  return fill(inner, out, {
    decorators: node.decorators?.map((decorator) => copyNode(outer, decorator) as t.Decorator),
    id: node.id && (copy(outer, node.id) as t.Identifier),
    superClass: node.superClass && copy(inner, node.superClass),
    body: copyWith({ ...inner, classes: [...cx.classes, node] }, node.body),
  });
}

export function copyInitialiser(cx: Context, node: t.Node): t.Node {
  return copyWith(inside(cx, node), node as Keyed, outerParts(cx, node));
}

export function copyNamespaceBody(cx: Context, node: t.StaticBlock | t.TSModuleBlock): t.Node {
  const inner = inside(cx, node);
  return copyWith(inner, node, { hoisted: hoistedIn(inner, node), body: copyStatements(inner, node.body) });
}
