// What became of the call whose name is at a position.
import type * as t from "@babel/types";
import type { SourceText } from "../diagnostics/span";
import { isCall, isMember } from "../syntax/kinds";
import { parseText } from "../syntax/parse";
import { walk } from "../syntax/walk";
import type { FileMeasurement } from "./measurement";
import type { Extent } from "./ranges";

/** What inline-ts makes of one call. */
export interface CallInfo {
  /** The range of the name that is called. */
  start: number;
  end: number;
  /** One for each function that is pasted there. `bytesAdded` is as in the report. */
  expansions: { name: string; code: string; bytesAdded: number }[];
  /** Why the call stays, or else why one of its lambdas does. */
  kept: { name: string; isLambda: boolean; reason: string }[];
}

/** The name at an offset, the access that it is the property of, and the call of either, as far as they exist. */
function usesAt({ text, file }: SourceText, offset: number): t.Node[] {
  const around: t.Node[] = [];
  walk(parseText(text, file).program, (node) => node.start! <= offset && offset < node.end! && !!around.push(node));
  const name = around.at(-1)?.type === "Identifier" ? around.pop() : undefined;
  const uses: t.Node[] = name ? [name] : [];
  for (const node of name ? around.reverse() : []) {
    const inner = uses.at(-1);
    if (isCall(node) && node.callee === inner) return [...uses, node];
    const isWrapper = node.type === "PrivateName" || node.type === "TSNonNullExpression";
    if (!isWrapper && !(isMember(node) && !node.computed && node.property === inner)) break;
    uses.push(node);
  }
  return uses;
}

export function callAt(source: SourceText, { calls, kept }: FileMeasurement, offset: number): CallInfo | undefined {
  if (calls.length + kept.length === 0) return undefined;
  const uses = usesAt(source, offset);
  const last = uses.at(-1);
  const lambdas = isCall(last) ? last.arguments.filter(({ type }) => type.endsWith("FunctionExpression")) : [];
  const isAmong = (nodes: t.Node[], place: Extent & { file: string }): boolean =>
    place.file === source.file && nodes.some(({ start, end }) => start === place.start && end === place.end);
  const found = {
    expansions: calls
      .filter((call) => isAmong(uses, call))
      .map(({ callee, expansion, bytesAdded }) => ({ name: callee.name, code: expansion, bytesAdded })),
    kept: kept
      .filter((call) => isAmong([...uses, ...lambdas], call))
      .map((call) => ({ name: call.name, isLambda: isAmong(lambdas, call), reason: call.reason })),
  };
  return found.expansions.length + found.kept.length > 0
    ? { start: uses[0].start!, end: uses[0].end!, ...found }
    : undefined;
}
