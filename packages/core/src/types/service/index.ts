import type { SourceText, Span } from "../../diagnostics/span";
import type { ModuleView } from "../../graph/view";
import type { Options } from "../../options/index";
import type { Asker } from "../inputs/index";
import { markerCode } from "./markers";
import { distantContractOf } from "../members/implementers";
import { memberAt } from "../members/member-at";
import { overriddenBy } from "../members/overridden";
import type { TypeOracle } from "../oracle";
import { requireStandardLibrary } from "../program/libs";
import { requireIntact, unlessTooDeep } from "../program/overflow";
import { TypeQueries } from "../program/queries";
import { nodeAt, type Typing } from "../program/typing";
import { answer } from "../bailout";
import { checkOuterReturn } from "../returns/outer-return";
import { Bindings, type Callee } from "../describe/bindings";
import { requireInternals } from "../describe/internals";
import { typeArgumentOf } from "./written-type";
import { hasOtherMethod } from "../members/other-method";

/** Answers one transform's questions about types. It loads TypeScript only at the first. */
export function createOracle(view: ModuleView, options: Options, asker: Asker): TypeOracle {
  const queries = new TypeQueries(view, options, asker);
  /** With no checker to ask, a member is an ordinary one. */
  const member = <T>(find: (queries: TypeQueries, typing: Typing, name: Span) => T, name: Span): T | undefined => {
    const found = answer(() => {
      const typing = queries.typingWith(name.source);
      const ask = (): T => find(queries, typing, name);
      // The host goes on using its own checker, so there an overflow must stop the build.
      return queries.providedTyping(name.source) ? ask() : unlessTooDeep(typing, ask);
    });
    return found.ok ? found.value : undefined;
  };
  /** A checker whose answers may be turned into run-time checks. */
  const soundTyping = (...sources: SourceText[]): Typing => {
    const typing = queries.typingWith(...sources);
    requireStandardLibrary(typing);
    requireInternals(typing);
    requireIntact(typing);
    return typing;
  };
  return {
    bind: (call, callee, around) =>
      answer(() => {
        const bindings = new Bindings(call, callee as Callee, around as Bindings | undefined);
        // Faults of the type arguments belong to this call, not to the markers that they reach.
        bindings.typesIn(soundTyping(...bindings.sources));
        return bindings;
      }),
    markerCode: (marker, call, around, unreachable) =>
      answer(() =>
        markerCode(queries, soundTyping(call.source), marker, call, around as Bindings | undefined, unreachable),
      ),
    memberAt: (name) => member(memberAt, name),
    hasOtherMethod: (name) => !!member(hasOtherMethod, name),
    overriddenBy: (key) => member(overriddenBy, key),
    distantContractOf: (key) => member(distantContractOf, key),
    constantAt(access) {
      const typing = queries.providedTyping(access.source);
      const node = typing && nodeAt(typing, access);
      const isAccess =
        node && (typing.ts.isPropertyAccessExpression(node) || typing.ts.isElementAccessExpression(node));
      return isAccess ? typing.checker.getConstantValue(node) : undefined;
    },
    typeArgumentOf(call) {
      const text = answer(() => typeArgumentOf(queries.typingWith(call.source), call));
      return text.ok ? text.value : undefined;
    },
    checkOuterReturn(call, target) {
      const provided = queries.providedTyping(call.source);
      if (provided || !asker.host.isEditor) return provided && checkOuterReturn(provided, call, target);
      const own = answer(() => queries.typingWith(call.source));
      // Our checker always keeps `null` apart, and so would reject what a lax project allows.
      return own.ok && queries.hasStrictNulls ? checkOuterReturn(own.value, call, target) : undefined;
    },
  };
}
