import type { Text } from "../diagnostics/catalogue";
import type { Span } from "../diagnostics/span";
import type { TypeMarker } from "../graph/resolve/markers";

export type { TypeMarker };

/** The concrete types of the reified parameters in scope. Only the oracle looks inside. */
export interface TypeBindings {
  readonly brand: "TypeBindings";
}

export type Answer<T> = { ok: true; value: T } | { ok: false; text: Text };

/** A class, enum or unique symbol that generated code needs at run time. */
export interface ValueReference {
  /** The free identifier that stands for it in the code. */
  placeholder: string;
  /** The identifier of its declaration, or of its outermost namespace; the placeholder stands for that binding. */
  declaration: Span;
  /** A name under which the declaring module exports that binding, if any, or `"*"` for its namespace object. */
  exportedAs?: string;
  /** For a declaration in a `.d.ts`: what the file being compiled must import `exportedAs` from, such as a package. */
  specifier?: string;
}

/** Plain JavaScript. Its free identifiers are the marker's parameters, the helpers, the placeholders, and globals. */
export interface MarkerCode {
  /** One expression, which may read the parameters any number of times. */
  expression: string;
  /**
   * Function declarations. The engine keeps one of each name in a module, at its top level, so equal names must mean
   * equal code. One that needs a local class is declared at the site.
   */
  helpers: { name: string; declaration: string }[];
  references: ValueReference[];
}

/** The key of a member marked `@inline`, in the file that has its body, or else by name in a library's `.d.ts`. */
export interface MemberOrigin {
  file: string;
  /** Offsets of the member's keys: two for a getter and a setter. Empty for a `.d.ts`. */
  keyStarts: number[];
  /** The class or `const` that holds the member. */
  ownerName: string | undefined;
  isStatic: boolean;
}

/**
 * How the receiver's type names a member: as it is `declared`, `narrowed` where other code can change the receiver, as
 * one of a `union`, or only `guessed`, as from an interface, a mapped type or the first value of a JavaScript variable.
 */
export type Evidence = "declared" | "narrowed" | "union" | "guessed";

export interface MemberCandidates {
  /** One for each type that the receiver may have; `undefined` where the member is an ordinary one. */
  origins: (MemberOrigin | undefined)[];
  evidence: Evidence;
}

/**
 * The engine's questions about types, for one transform. Spans are of expressions without their parentheses.
 * TypeScript is loaded at the first question.
 */
export interface TypeOracle {
  /**
   * The types that a call, or an instantiation such as `has<Foo>`, gives to the reified parameters of its callee.
   * `callee.typeParameters` are the spans of their names, where the body is. `around` holds where the call is written.
   * The result also holds all of `callee.outer`, the bindings where the callee is declared.
   * `callee.member` is the key of a member whose body names the type `this`.
   */
  bind(
    call: Span,
    callee: { name: string; typeParameters: Span[]; member?: Span; outer: TypeBindings | undefined },
    around: TypeBindings | undefined,
  ): Answer<TypeBindings>;

  /** The code for a call or an instantiation of a marker. It does without the placeholders in `unreachable`, if it can. */
  markerCode(
    marker: TypeMarker,
    call: Span,
    around: TypeBindings | undefined,
    unreachable?: ReadonlySet<string>,
  ): Answer<MarkerCode>;

  /** The inline members that `receiver.name` may mean, given the span of `name`. */
  memberAt(name: Span): MemberCandidates | undefined;

  /** Whether the type of the receiver says that `receiver.name` is no method of arrays, given the span of `name`. */
  hasOtherMethod(name: Span): boolean;

  /** The name of an interface or a base class through which a module can call a method without importing its file. */
  distantContractOf(key: Span): string | undefined;

  /** The inline member of a base class that a class member replaces, given the span of its key. */
  overriddenBy(key: Span): MemberOrigin | undefined;

  /** The value of a property access that reads a `const enum`. It answers only if the host provides its program. */
  constantAt(access: Span): string | number | undefined;

  /** The type that a call's first type argument names or its first argument has, as text, if it can be written there. */
  typeArgumentOf(call: Span): string | undefined;

  /** Checks `outer.return(…)` against the function `target`. It answers only if the host provides its program. */
  checkOuterReturn(call: Span, target: Span): Text | undefined;
}
