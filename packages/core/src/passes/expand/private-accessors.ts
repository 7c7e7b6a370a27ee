// `class Bag { #size; each() {…} }`  →  `class Bag { static #__inline = provide({ get$size: (self) => self.#size }, …); … }`
// A private static field runs first and inside the class, and adds no key. The accessors go where the marks are, so a
// class that is made many times has its own each time.
import type * as t from "@babel/types";
import type { InlineFunction } from "../../analyze/inline-functions";
import { classKeyOf, isMethod, isOnPrototype, isSealed } from "../../analyze/marks";
import {
  accessorName,
  ACCESSORS_OF_METHOD,
  accessorsKeyOf,
  accessorsOf,
  hasAccessors,
  type Accessor,
} from "../../analyze/private-names";
import * as b from "../../ir/build";
import { setInlinedAt } from "../../ir/inlined-at";
import { pastedVariable } from "../../syntax/variable";
import type { Context } from "./context";
import { symbolFor } from "./guards";
import { sharedHelper } from "./helpers";

const PROVIDE = `function provide(accessors, holder, key) {
  Object.defineProperty(holder, key, { value: accessors, configurable: true });
  return accessors;
}`;

const word = (name: string): t.Identifier => ({ type: "Identifier", name });
const privateName = (name: string): t.PrivateName => ({ type: "PrivateName", id: word(name) });

function functionFor({ operation, name }: Accessor): t.Expression {
  const [self, value] = [pastedVariable("self", "param"), pastedVariable("value", "param")];
  const access = { ...b.member(b.reference(self), name), property: privateName(name) };
  const write = b.block([b.statement(b.assign(access, b.reference(value)))]);
  switch (operation) {
    case "get":
      return b.arrow([b.reference(self)], access);
    case "set":
      return b.arrow([b.reference(self), b.reference(value)], write);
    case "has":
      return b.arrow([b.reference(self)], b.binary("in", privateName(name) as never, b.reference(self)));
    case "target": {
      const setter = { kind: "set", key: word("value"), params: [b.reference(value)], body: write } as t.ObjectMethod;
      return b.arrow([b.reference(self)], b.object([{ ...setter, type: "ObjectMethod", computed: false }]));
    }
  }
}

/** The objects that must hold the accessors for a member, each with its key. */
function placesFor(cx: Context, fn: InlineFunction): t.Expression[][] {
  const { compilation } = cx.run;
  const home = (): t.Expression =>
    isOnPrototype(fn) ? b.member({ type: "ThisExpression" }, "prototype") : { type: "ThisExpression" };
  const isFoundByClass = !!classKeyOf(compilation, fn) || isSealed(fn);
  return [
    ...(isMethod(fn) ? [[b.member(home(), fn.name), b.literal(ACCESSORS_OF_METHOD)]] : []),
    ...(isFoundByClass ? [[home(), symbolFor(accessorsKeyOf(compilation, fn))]] : []),
  ];
}

/** Adds the accessors that its `marked` members need, if any, to the copy of a class. `members` are all its inline ones. */
export function provideAccessors(cx: Context, out: t.Class, marked: InlineFunction[], members: InlineFunction[]): void {
  const places = marked.filter(hasAccessors).flatMap((fn) => placesFor(cx, fn));
  if (places.length === 0) return;
  const provide = sharedHelper(cx, "__inline_provide", PROVIDE, "links");
  const accessors = accessorsOf(members).map((it) => b.property(b.literal(accessorName(it)), functionFor(it), false));
  const value = places.reduce<t.Expression>(
    (given, place) => b.call(b.reference(provide), [given, ...place]),
    b.object(accessors),
  );
  const field: t.Node = { type: "ClassPrivateProperty", static: true, key: privateName("__inline"), value };
  out.body.body.unshift(setInlinedAt(field, "links"));
  cx.run.noteChange();
}
