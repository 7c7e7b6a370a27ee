import type { Node } from "@babel/types";
import type { Span } from "../diagnostics/span";
import type { Place } from "./place";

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
}

export interface KeptCall {
  name: string;
  span: Span;
  reason: string;
}

/** Who made a node of the output. Nodes with no owner belong to their parent's, or at the top to the user. */
export type InlinedAt = InlinedCall | "links" | "checks";

/** What the engine did to one file: the input of the measuring and of the size guards. */
export interface ExpansionRecord {
  sites: InlinedCall[];
  kept: KeptCall[];
  /** Unexported declarations that had no use left. */
  removed: { callee: Callee; span: Span }[];
  /** The inline functions that the file declares. */
  declared: (Callee & { hasInlineParameter: boolean; isReified: boolean; isGenerator: boolean })[];
  /** The whole output as a tree. */
  program: Node;
  /**
   * A node copied from a body, or made for an expansion, belongs to that site. A node copied from a lambda or an argument
   * belongs to the site that it was passed to. Added imports and hidden exports are "links", type checks "checks".
   */
  inlinedAtOf(node: Node): InlinedAt | undefined;
}

/** An inline function, at its name in its declaration. */
export interface MeasuredCallee extends Place {
  name: string;
  nodes: number;
}

/** A lambda of a call. `bytes` is the size of one copy as written, and `copies` counts them for one expansion. */
export interface MeasuredLambda {
  parameter: string;
  line: number;
  bytes: number;
  copies: number;
  /** Whether it is large enough for `lambda-copied`. */
  isLarge: boolean;
}

/** A call that came with a pasted body. `bytes` is what all its expansions hold, without the calls nested in them. */
export interface NestedCall extends Place {
  callee: MeasuredCallee;
  /** The functions through which it was first reached, from the written call's to its own. */
  chain: string[];
  expansions: number;
  bytes: number;
}

/** A call as it is written in the measured file, with all that its expansion brought along. */
export interface MeasuredCall extends Place {
  callee: MeasuredCallee;
  lastLine: number;
  /** More than one if the call stands in a lambda that was itself copied. */
  expansions: number;
  bytesAdded: number;
  lambdas: MeasuredLambda[];
  nested: NestedCall[];
  /** The lines of the call, and the statements that they became. */
  source: string;
  expansion: string;
}

/** Growth that belongs to no call. */
export interface OtherGrowth {
  kind: "removed" | "imports" | "checks" | "stubs" | "rest";
  /** Of a removed declaration. */
  name?: string;
  line?: number;
  bytesAdded: number;
}

/** The sizes of one file, as plain data that a host may cache. `calls` and `other` add up to its growth. */
export interface FileMeasurement {
  file: string;
  bytesBefore: number;
  bytesAfter: number;
  gzipBefore: number;
  gzipAfter: number;
  calls: MeasuredCall[];
  other: OtherGrowth[];
  kept: (Place & { name: string; reason: string })[];
}
