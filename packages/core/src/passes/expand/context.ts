// Expansion copies the program. A frame says what names mean in the code being copied; the rest of a context says where
// the copy is going to stand.
import type * as t from "@babel/types";
import type { InlineFunction } from "../../analyze/inline-functions";
import type { Route } from "../../analyze/meaning";
import type { InlinedCall, PastedLambda } from "../../ir/inlined-at";
import type { TypeBindings, TypeMarker } from "../../types/oracle";
import type { Lambda } from "../../syntax/annotations";
import { isClass, isLoop } from "../../syntax/kinds";
import type { Module } from "../../syntax/module";
import type { Target, Variable } from "../../syntax/variable";
import type { Run } from "./run";

export interface Context {
  run: Run;
  frame: Frame;
  /** The function of the output that will hold the copy. No jump can leave it. */
  home: Frame;
  /** The one whose `this` the copy will see. */
  thisHome: Frame;
  /** The classes around the copy, innermost last. */
  classes: readonly t.Class[];
  isStrict: boolean;
  /** Whether a loop of `home` is around the copy. */
  isInLoop: boolean;
  keepsTypes: boolean;
  /** Whether the copy runs only when the guard of a member has failed. */
  isFallback?: boolean;
  inlinedAt: InlinedCall | undefined;
  inBodyOf: InlinedCall | undefined;
  /** How many pastes are open. */
  depth: number;
  /** The call that the expression being copied starts with, if it has been followed already. */
  base?: { node: t.Node; frame: Frame; result: Known | t.Expression };
}

/** A lambda that waits to be pasted. */
export interface Closure {
  kind: "closure";
  node: Lambda | t.ObjectMethod;
  /** Where it is written. */
  cx: Context;
  /** An empty declaration at that place, for whatever turns out to need a variable there. */
  slot: t.VariableDeclaration;
  captured: Map<string, Variable>;
  /** Whether the slot makes the function. */
  isMade?: boolean;
  /** Present if it was given to an inline function. */
  record?: PastedLambda;
  /** The first name that was bound to it. */
  name?: string;
  /** Whether it was followed to its calls. No inline parameter asked for it to be pasted, so it may be made silently. */
  isOptional?: boolean;
  /** Whether its `length`, `call` or `apply` was taken for granted, which code that has the function could replace. */
  isInspected?: boolean;
  /** The latest pasted copy of its body. */
  pasted?: t.Statement[];
}

/** An object literal, an array literal, a rest parameter or `arguments`, whose values have run but which is not made. */
export interface Aggregate {
  kind: "aggregate";
  isList: boolean;
  items: Map<string, Value>;
  /** The literal, or the call that has the arguments. */
  node: t.Node;
  cx: Context;
}

/** An inline function given by name. */
export interface NamedFunction {
  kind: "function";
  callee: Callee;
  node: t.Node;
  cx: Context;
  isOptional?: boolean;
}

/** The values that are followed from where they are written to where they are used. */
export type Known = Closure | NamedFunction | Aggregate;

/** A function about to be pasted, with the frame in which it is written. */
export interface Callee {
  node: t.Function;
  module: Module;
  parent: Frame | undefined;
  route: Route | undefined;
  types: TypeBindings | undefined;
  fn?: InlineFunction;
  /** A file that may take the place of a barrel through which it was imported. */
  variant?: string;
  closure?: Closure;
}

/** What a name of the source stands for in one copy. */
export type Value =
  | { kind: "variable"; variable: Variable; ignoresReceiver?: boolean }
  | { kind: "foreign"; variable: Variable }
  | { kind: "constant"; node: t.Expression }
  | Known
  | { kind: "marker"; marker: TypeMarker; node: t.Node; cx: Context }
  /** An argument that is known only at run time, or else a default lambda. */
  | { kind: "either"; variable: Variable; fallback: Value }
  /** A call of an inline generator whose arguments have run, and whose body has not. */
  | { kind: "generator"; body: Context; isUsed: boolean }
  | { kind: "exit"; target: Target; home: Frame };

/** What stands in for a call's own machinery in a pasted function. */
export interface Paste {
  target: Target;
  closure?: Closure;
  /** See `InlineFunction.making`. */
  making?: t.Node;
  receiver?: Value;
  arguments?: Value | number;
  /** The leaves that give a known value, if the call's result is being followed. */
  returned?: { exit: t.ReturnStatement; value: Known; cx: Context }[];
  /** Whether its statements have joined those of its consumer, so that no jump can leave it any more. */
  isOver?: boolean;
  onYield?: (value: t.Expression) => t.Expression;
  /** Whether its yields feed a loop, so that none of them may stay. */
  feedsLoop?: boolean;
  /** The yields that pass on an ordinary iterable. */
  delegations?: t.Node[];
}

export interface Exits {
  breakTo: Target;
  /** The block to leave for `continue`, if the loop itself is gone. */
  continueByLeaving?: Target;
}

/** One copy of a function, a class, a field, or the body of a loop that is fused or unrolled. */
export class Frame {
  readonly values = new Map<Variable, Value>();
  readonly exits = new Map<Target, Exits>();
  home: Frame = this;
  paste: Paste | undefined = undefined;
  /** The frame that was being copied when this one began. */
  caller: Frame | undefined;
  route: Route | undefined;
  types: TypeBindings | undefined;
  origin: Variable["origin"];
  /** For a member that is pasted outside its class: what reaches the private names of that class. */
  accessors: { holder: t.Node; variable: Variable } | undefined = undefined;

  constructor(
    readonly node: t.Node,
    readonly module: Module,
    readonly parent: Frame | undefined,
  ) {
    this.caller = parent;
    this.route = parent?.route;
    this.types = parent?.types;
    this.origin = parent?.origin ?? "user";
  }

  /** The nearest frame that passes a test, going outwards as the code is written. */
  find(test: (frame: Frame) => boolean): Frame | undefined {
    if (test(this)) return this;
    let frame = this.parent;
    while (frame && !test(frame)) frame = frame.parent;
    return frame;
  }

  holds(node: t.Node): boolean {
    const own = this.node;
    return node === own || own.type === "Program" || (own.start! < node.start! && node.end! <= own.end!);
  }

  /** The frame that `return`, `yield` and `var` belong to. */
  get activation(): Frame {
    return this.find(({ node }) => !isLoop(node) && !isClass(node)) ?? this;
  }
}
