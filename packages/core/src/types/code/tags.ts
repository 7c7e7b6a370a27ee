import { alternativesOf, type ObjectShape, type Property, type Shape, type UnionShape } from "../shape";
import { literalCode } from "./syntax";
import { append, memo } from "../../base/memo";

/** A union whose objects are told apart by the literal in one property. */
export interface TaggedUnion {
  key: string;
  /** `labels` are the code of the literals. */
  cases: { labels: string[]; members: ObjectShape[] }[];
  /** The members that have no such tag. */
  others: Shape[];
}

function labelsOf({ key, shape, isGetter }: Property): string[] {
  const alternatives = alternativesOf(shape);
  const labels = alternatives.flatMap((it) => (it.kind === "literal" ? [literalCode(it.value)] : []));
  return typeof key === "string" && !isGetter && labels.length === alternatives.length ? labels : [];
}

/** Picks the property that covers the most members, and among those the one with the most values. */
export function findTag(union: UnionShape): TaggedUnion | undefined {
  const byKey = new Map<string, Map<string, ObjectShape[]>>();
  for (const member of union.members) {
    if (member.kind !== "object") continue;
    for (const property of member.properties) {
      for (const label of labelsOf(property)) {
        const byLabel = memo(byKey, property.key as string, () => new Map<string, ObjectShape[]>());
        append(byLabel, label, member);
      }
    }
  }

  const [best] = [...byKey]
    .map(([key, byLabel]) => ({ key, byLabel, covered: new Set<Shape>([...byLabel.values()].flat()) }))
    .filter(({ byLabel, covered }) => [...byLabel.values()].some((members) => members.length < covered.size))
    .sort((a, b) => b.covered.size - a.covered.size || b.byLabel.size - a.byLabel.size);
  if (!best) return undefined;

  const cases: TaggedUnion["cases"] = [];
  for (const [label, members] of best.byLabel) {
    const last = cases.at(-1);
    if (last?.members.length === members.length && last.members.every((it, i) => it === members[i])) {
      last.labels.push(label);
    } else cases.push({ labels: [label], members });
  }
  return { key: best.key, cases, others: union.members.filter((member) => !best.covered.has(member)) };
}
