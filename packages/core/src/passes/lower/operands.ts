// `[a(), do { … }]`  →  `const value = a(); …; [value, result]`: what runs before a block is saved before it.
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { isLiteral } from "../../syntax/constant";
import { isStable } from "../../ir/effects";
import { isAnonymous } from "../../syntax/inferred-name";
import { temporary } from "../../syntax/variable";
import { lowerValue } from "./expressions";
import type { Lowering } from "./lowering";
import { inSequenceForm } from "./sequence-form";

/** An operand, and the field or array element that holds it. */
export interface Slot {
  node: t.Node;
  /** Puts the lowered form in its place. */
  set(node: t.Expression): void;
  /** Adds what the parent does to the operand before the next one runs, such as spreading it, so that this is saved too. */
  settle?(value: t.Expression): t.Expression;
}

const listed = (value: t.Expression): t.Expression => b.array([b.spread(value)]);
const copied = (value: t.Expression): t.Expression => b.object([b.spread(value)]);

export function field<N extends t.Node>(node: N, key: keyof N, settle?: Slot["settle"]): Slot {
  return { node: node[key] as t.Node, set: (value) => (node[key] = value as N[keyof N]), settle };
}

export function listSlots(items: (t.Node | null)[], settle?: Slot["settle"]): Slot[] {
  return items.flatMap((node, i) => {
    if (node?.type === "SpreadElement") return field(node, "argument", listed);
    return node ? { node, set: (value: t.Expression) => (items[i] = value), settle } : [];
  });
}

export function lowerSlots(lowering: Lowering, slots: Slot[], out: t.Statement[]): void {
  const last = slots.findLastIndex(({ node }) => lowering.holdsBlock(node));
  for (let i = 0; i <= last; i++) {
    const { node, set, settle } = slots[i];
    const value = lowerValue(lowering, node as t.Expression, out);
    // Of the literals, only a string can be spread into a list without a throw.
    const isSettled = settle === listed ? value.type === "StringLiteral" : isLiteral(value);
    set(i === last ? value : lowering.save(settle && !isSettled ? settle(value) : value, out));
  }
}

export function templateSlots(node: t.TemplateLiteral): Slot[] {
  const empty: t.TemplateElement = { type: "TemplateElement", value: { raw: "", cooked: "" }, tail: false };
  const quasis = (): t.TemplateElement[] => [{ ...empty }, { ...empty, tail: true }];
  return listSlots(node.expressions, (value) => ({ type: "TemplateLiteral", quasis: quasis(), expressions: [value] }));
}

/** A key that is an object is turned into a string or a symbol before its value runs. */
function asPropertyKey(key: t.Expression): t.Expression {
  if (key.type === "TemplateLiteral" || key.type === "BinaryExpression") return key;
  const keys = b.callGlobal("Reflect", "ownKeys", [b.object([b.property(key, b.literal(0), true)])]);
  return b.member(keys, b.literal(0));
}

export function lowerObject(lowering: Lowering, node: t.ObjectExpression, out: t.Statement[]): void {
  const hasComputedKey = node.properties.some(
    (entry) => entry.type !== "SpreadElement" && entry.computed && !isLiteral(entry.key),
  );
  if (hasComputedKey && inSequenceForm(lowering, [node], out)) return;
  const slots = node.properties.flatMap((entry): Slot[] => {
    if (entry.type === "SpreadElement") return [field(entry, "argument", copied)];
    const key = entry.computed ? [field(entry, "key", asPropertyKey)] : [];
    if (entry.type === "ObjectMethod") return key;
    const isNamedByKey = entry.computed && entry.value.type === "ClassExpression" && isAnonymous(entry.value);
    const named = (value: t.Expression): t.Expression =>
      b.member(b.object([b.property({ ...entry.key } as t.Expression, value, true)]), { ...entry.key } as t.Expression);
    return [...key, field(entry, "value", isNamedByKey ? named : undefined)];
  });
  lowerSlots(lowering, slots, out);
}

const braced = (expression: t.Expression): t.JSXExpressionContainer => ({ type: "JSXExpressionContainer", expression });

function childSlots(children: t.JSXElement["children"]): Slot[] {
  return children.flatMap((child, i): Slot[] => {
    if (child.type === "JSXText") return [];
    if (child.type === "JSXSpreadChild") return [field(child, "expression", listed)];
    if (child.type === "JSXExpressionContainer")
      return child.expression.type === "JSXEmptyExpression" ? [] : [field(child, "expression")];
    return [{ node: child, set: (value) => (children[i] = value === child ? child : braced(value)) }];
  });
}

function attributeSlots({ attributes }: t.JSXOpeningElement): Slot[] {
  return attributes.flatMap((attribute): Slot[] => {
    if (attribute.type === "JSXSpreadAttribute") return [field(attribute, "argument", copied)];
    const { value } = attribute;
    if (!value || value.type === "StringLiteral") return [];
    if (value.type === "JSXExpressionContainer") return [field(value, "expression")];
    return [{ node: value, set: (expression) => (attribute.value = braced(expression)) }];
  });
}

function tagValue(name: t.JSXOpeningElement["name"]): t.Expression | undefined {
  if (name.type === "JSXMemberExpression")
    return b.member(tagValue(name.object) ?? { type: "ThisExpression" }, b.literal(name.property.name));
  return name.type === "JSXIdentifier" && name.variable ? { ...name, type: "Identifier" } : undefined;
}

export function lowerJsx(lowering: Lowering, node: t.JSXElement | t.JSXFragment, out: t.Statement[]): void {
  if (node.type === "JSXFragment") return lowerSlots(lowering, childSlots(node.children), out);
  const { openingElement, closingElement } = node;
  const tag = tagValue(openingElement.name);
  if (tag && !isStable(tag)) {
    if (inSequenceForm(lowering, [node], out)) return;
    const variable = Object.assign(temporary("Tag"), { needsName: true });
    out.push(b.declare(variable, tag));
    for (const element of [openingElement, closingElement])
      if (element) element.name = { type: "JSXIdentifier", name: "Tag", variable };
  }
  lowerSlots(lowering, [...attributeSlots(openingElement), ...childSlots(node.children)], out);
}
