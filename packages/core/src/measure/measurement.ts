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
export interface Site {
  callee: Callee;
  /** The call. It is in another file if it came with a pasted body. */
  span: Span;
  /** The expansion whose body or lambda held this call. */
  parent: Site | undefined;
  /** The expansion whose body held this call. It is absent for a call written in the file's own code or its lambdas. */
  inBodyOf: Site | undefined;
  lambdas: PastedLambda[];
}

export interface KeptCall {
  name: string;
  span: Span;
  reason: string;
}

/** Who made a node of the output. Nodes with no owner belong to their parent's, or at the top to the user. */
export type Owner = Site | "links" | "checks";

/** What the engine did to one file: the input of the measuring and of the size guards. */
export interface ExpansionRecord {
  sites: Site[];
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
  ownerOf(node: Node): Owner | undefined;
}

/** The sizes of one file. */
export interface FileMeasurement {
  file: string;
  bytesBefore: number;
  bytesAfter: number;
}
