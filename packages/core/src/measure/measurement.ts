import type { Node } from "@babel/types";
import type { Span } from "../diagnostics/span";
import type { Callee, InlinedCall, KeptCall } from "../ir/inlined-at";
import type { Place } from "../diagnostics/diagnostic";

/** What the engine did to one file: the input of the measuring and of the size guards. */
export interface ExpansionRecord {
  sites: InlinedCall[];
  kept: KeptCall[];
  /** Unexported declarations that had no use left. */
  removed: { callee: Callee; span: Span }[];
  /** The inline functions that the file declares. */
  declared: (Callee & { isReified: boolean; mayGain: boolean })[];
  /** The whole output as a tree. */
  program: Node;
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

/** Bytes of compact JavaScript without types or comments. Each file is gzipped by itself. */
export interface Sizes {
  bytesBefore: number;
  bytesAfter: number;
  gzipBefore: number;
  gzipAfter: number;
}

/** The sizes of one file, as plain data that a host may cache. `calls` and `other` add up to its growth. */
export interface FileMeasurement extends Sizes {
  file: string;
  calls: MeasuredCall[];
  other: OtherGrowth[];
  kept: (Place & { name: string; reason: string })[];
}
