// `class Bag { each() {} }`  →  `class Bag { each() {} }  __inline_mark(Bag.prototype.each, "__inline_…");`
// The marks are set before any code of the program can see the class, and so before it can replace a member.
import type * as t from "@babel/types";
import { inlineFunctionsOf, type InlineFunction } from "../../analyze/inline-functions";
import { classKeyOf, functionKeyOf, halvesOf, isMarked, isMethod, isOnPrototype } from "../../analyze/marks";
import { variableHolding, type Holder } from "../../analyze/members";
import { setInlinedAt } from "../../ir/inlined-at";
import { parentOf } from "../../syntax/annotations";
import * as b from "../../ir/build";
import { staticCodeOf } from "../../syntax/classes";
import { constantOf } from "../../syntax/constant";
import { isClass, isLambda } from "../../syntax/kinds";
import { temporary } from "../../syntax/variable";
import { declarationIn } from "../../syntax/declared";
import type { Context } from "./context";
import { symbolFor } from "./guards";
import { sharedHelper } from "./helpers";
import { provideAccessors } from "./private-accessors";
import { variableOf } from "./values";

const MARK_FUNCTION = `function mark(method, key) { Object.defineProperty(method, key, { value: method }); }`;

// A subclass that leaves the member alone gets a mark of its own, so that its prototypes are walked only once.
const MARK_CLASS = `function mark(home, key, name, isPrototype, mayBeBound) {
  function inherits(self) {
    if (self === home) return true;
    const heir = isPrototype ? Object.getPrototypeOf(self) : self;
    for (let at = mayBeBound ? heir : self; at !== home; at = Object.getPrototypeOf(at))
      if (at === null || Object.getOwnPropertyDescriptor(at, name)) return false;
    if (Object.isExtensible(heir)) mark(heir, key, name, isPrototype, mayBeBound);
    return true;
  }
  Object.defineProperty(home, key, {
    configurable: true,
    get() { return ((isPrototype ? Object.getPrototypeOf(this) : this) === home || inherits(this)) && this; },
  });
}`;

function membersToMark(cx: Context, holder: Holder): InlineFunction[] {
  const { module } = cx.frame;
  // Our own output has its marks.
  if (module.source.text.includes("function __inline_mark")) return [];
  return inlineFunctionsOf(module).members.filter(
    (fn) => fn.holder === holder && isMarked(fn) && halvesOf(fn).find(isMarked) === fn,
  );
}

function marksOf(cx: Context, holder: Holder, read: () => t.Expression): t.Expression[] {
  const callHelper = (name: string, code: string, args: t.Expression[]): t.Expression => {
    cx.run.noteChange();
    return setInlinedAt(b.call(b.reference(sharedHelper(cx, name, code, "links")), args), "links");
  };
  return membersToMark(cx, holder).flatMap((fn) => {
    const home = (): t.Expression => (isOnPrototype(fn) ? b.member(read(), "prototype") : read());
    const key = classKeyOf(cx.run.compilation, fn);
    const settings = [fn.name, isOnPrototype(fn), isMethod(fn)].map(b.literal);
    return [
      isMethod(fn) &&
        callHelper("__inline_mark", MARK_FUNCTION, [b.member(home(), fn.name), b.literal(functionKeyOf(fn))]),
      key && callHelper("__inline_markClass", MARK_CLASS, [home(), symbolFor(key), ...settings]),
    ].filter((mark) => !!mark) as t.Expression[];
  });
}

/** The index of the member before which a class must be marked, if that cannot wait until the class is defined. */
function indexToMarkAt(holder: Holder): number | undefined {
  if (!isClass(holder)) return undefined;
  const members = holder.body.body;
  const isNameless = holder.type === "ClassDeclaration" && !holder.id;
  if (isNameless || members.some((member) => (member as t.ClassMethod).decorators?.length)) return -1;
  const index = members.map(staticCodeOf).findIndex((code) => code && !isLambda(code) && !constantOf(code));
  return index < 0 ? undefined : index;
}

/** The class or object that a statement of a list makes last, and holds in a variable. */
function holderMadeBy(statement: t.Node): Holder | undefined {
  const node = declarationIn(statement);
  if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") return node.expression;
  const made = node.type === "VariableDeclaration" ? node.declarations.at(-1)?.init : node;
  const isHolder = isClass(made) || made?.type === "ObjectExpression";
  const isListed = parentOf(node)?.type !== "ForStatement";
  return isHolder && isListed && variableHolding(made) && indexToMarkAt(made) === undefined ? made : undefined;
}

/** The statements that must follow the copy of a statement. */
export function marksAfter(cx: Context, statement: t.Node): t.Statement[] {
  const holder = holderMadeBy(statement);
  const read = (): t.Expression => b.reference(variableOf(cx, variableHolding(holder!)!));
  return holder ? marksOf(cx, holder, read).map((mark) => setInlinedAt(b.statement(mark), "links")) : [];
}

function addMarks<H extends Holder>(cx: Context, holder: H, out: H): H | t.Expression {
  const index = indexToMarkAt(holder);
  if (index !== undefined) {
    const members = (out as t.Class).body.body;
    const marks = marksOf(cx, holder, () => ({ type: "ThisExpression" }));
    // A static block is newer syntax than a static field, and not every compiler takes it.
    const field = members[index] as t.ClassProperty | undefined;
    if (field?.value) field.value = b.sequence([...marks, field.value]);
    else members.unshift({ type: "StaticBlock", body: marks.map(b.statement), hoisted: [] });
    return out;
  }
  if (holder.type === "ClassDeclaration" || holderMadeBy(parentOf(parentOf(holder)!)!) === holder) return out;
  const made = temporary("made");
  const target = { name: "mark" };
  const marks = marksOf(cx, holder, () => b.reference(made)).map(b.statement);
  return b.valueBlock(target, [b.declare(made, out as t.Expression), ...marks, b.leave(target, b.reference(made))]);
}

/** Adds the marks to the copy of a class or an object literal, unless they follow its statement, and its accessors. */
export function withMarks<H extends Holder>(cx: Context, holder: H, out: H): H | t.Expression {
  const marked = membersToMark(cx, holder);
  if (marked.length === 0) return out;
  const result = addMarks(cx, holder, out);
  const members = inlineFunctionsOf(cx.frame.module).members.filter((fn) => fn.holder === holder);
  if (isClass(out)) provideAccessors(cx, out, marked, members);
  return result;
}
