// `class Vec { m() { return make(); } }`: the `Vec` that `make` brings along is the class itself, and is no rival to it.
import type * as t from "@babel/types";
import { staticCodeOf } from "../../syntax/classes";
import { isFunction } from "../../syntax/kinds";
import { variableAt, walk, walkOwnCode } from "../../syntax/walk";

/** Points the outer name of a class at its inner one, in the code that has the same class under both. */
export function useInnerNames(program: t.Program): void {
  walk(program, (node) => {
    if (node.type !== "ClassDeclaration" || node.decorators?.length) return;
    const outer = node.id?.variable;
    if (!outer || outer.isWritten) return;
    const redirect = (inner: t.Node): void => {
      if (variableAt(inner) === outer) (inner as t.Identifier).variable = node.self;
    };
    for (const member of node.body.body) {
      const code = staticCodeOf(member);
      // Whether static code finds the outer name set depends on the target.
      if (code) walkOwnCode(code, (inner) => void (isFunction(inner) && walk(inner, redirect)));
      else walk(member, redirect);
    }
  });
}
