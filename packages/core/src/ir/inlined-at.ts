// The inlined-at chain: which expansion each node of the working tree came from, and which expansions led to that one.
import type { Node } from "@babel/types";
import type { Span } from "../diagnostics/span";

/** An inline function, as the report names it. */
export interface Callee {
  name: string;
  /** Its name in its declaration. */
  span: Span;
  /** Syntax nodes in its body, before any expansion. */
  nodes: number;
}

/** One lambda of a call, or the body of a loop over a fused generator. */
export interface PastedLambda {
  parameter: string;
  span: Span;
  nodes: number;
  copies: number;
}

/** One expansion. A call that is itself pasted twice gives two of these, with equal spans. */
export interface InlinedCall {
  callee: Callee;
  /** The call. It is in another file if it came with a pasted body. */
  span: Span;
  /** The expansion whose body or lambda held this call. */
  parent: InlinedCall | undefined;
  /** The expansion whose body held this call. It is absent for a call written in the file's own code or its lambdas. */
  inBodyOf: InlinedCall | undefined;
  lambdas: PastedLambda[];
  /** Its first statement was printed in braces that the tree does not have, for a breakpoint to bind to. */
  isInBraces?: boolean;
}

export interface KeptCall {
  name: string;
  span: Span;
  reason: string;
}

/**
 * A node copied from a body, or made for an expansion, belongs to that call. A node copied from a lambda or an argument
 * belongs to the call that it was passed to. Added imports and hidden exports are "links", and type checks "checks".
 * A node with none belongs where its parent does, or at the top to the user.
 */
export type InlinedAt = InlinedCall | "links" | "checks";

type Attributed = Node & { inlinedAt?: InlinedAt };

export function inlinedAtOf(node: Node): InlinedAt | undefined {
  return (node as Attributed).inlinedAt;
}

export function setInlinedAt<N extends Node>(node: N, inlinedAt: InlinedAt | undefined): N {
  (node as Attributed).inlinedAt = inlinedAt;
  return node;
}

/** For a node that takes the place of `replaced`, and may have relied on it to say where it belongs. */
export function inheritInlinedAt<N extends Node>(node: N, replaced: Node): N {
  return setInlinedAt(node, inlinedAtOf(node) ?? inlinedAtOf(replaced));
}

/** The call in the file's own code that brought an expansion along: the call itself, unless it came with a body. */
export function writtenCallOf(call: InlinedCall): InlinedCall {
  return call.inBodyOf ? writtenCallOf(call.inBodyOf) : call;
}

/** An expansion and those around it, innermost first. */
export function chainOf(call: InlinedCall | undefined): InlinedCall[] {
  return call ? [call, ...chainOf(call.parent)] : [];
}
