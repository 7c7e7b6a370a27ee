// Escape analysis: which holders need no object, and what each of them may hold.
import type * as t from "@babel/types";
import type { DefUseInfo } from "../../../ir/def-use";
import { isImmutable, isQuietRead } from "../../../ir/effects";
import { constantOf, isLiteral, LONGEST_REPEATED_STRING } from "../../../syntax/constant";
import { variableAt } from "../../../syntax/walk";
import type { Fresh } from "./fresh";
import type { Holder, Holders, Leaf } from "./holders";
import type { Use } from "./uses";

/** Each read may have to tell them all apart. */
const MOST_CASES = 8;

/** Fresh objects that are alike. `keys` gives the literal that a property has in all of them, if there is one. */
export interface Shape {
  tag: number;
  kind: Fresh["kind"];
  maker: Fresh["maker"];
  keys: Map<string, t.Expression | undefined>;
}

/** A value that exists anyway. It is `constant`, or else is kept in a variable, and its properties are read as ever. */
export interface Real {
  tag: number;
  kind: "real";
  constant?: t.Expression;
}

export type Case = Shape | Real;

export const isShape = (it: Case): it is Shape => it.kind !== "real";

function isRepeatable(node: t.Node): boolean {
  return isLiteral(node) && !(node.type === "StringLiteral" && node.value.length > LONGEST_REPEATED_STRING);
}

function isSameLiteral(a: t.Node, b: t.Node): boolean {
  const [first, second] = [constantOf(a), constantOf(b)];
  return !!first && !!second && Object.is(first.value, second.value);
}

/** Holders that are copied to one another. They number their cases together, so that a tag can be copied too. */
export class Web {
  /** The holders that need no object. */
  readonly split = new Map<Holder, Set<Case>>();
  private readonly cases: Case[] = [];
  private readonly shapes = new Map<Fresh, Shape>();
  private readonly escaped = new Set<Holder>();

  constructor(
    readonly holders: Holder[],
    private readonly found: Holders,
    private readonly defUse: DefUseInfo,
  ) {
    const isMutated = holders.some((holder) => holder.isMutated);
    for (const leaf of holders.flatMap(({ leaves }) => leaves)) {
      if (leaf.kind === "fresh") this.shapes.set(leaf.fresh, this.shapeOf(leaf.fresh, isMutated));
    }
  }

  private shapeOf({ kind, maker, fields }: Fresh, isMutated: boolean): Shape {
    const literalAt = (key: string): t.Expression | undefined => {
      const { value } = fields.get(key)!;
      return isRepeatable(value) && (!isMutated || (kind === "array" && key === "length")) ? value : undefined;
    };
    const keys = [...fields.keys()];
    // A boolean tells shapes apart, so that a test of it is a test of the tag.
    const flagOf = (node: t.Node | undefined): unknown => node?.type === "BooleanLiteral" && String(node.value);
    const isAlike = (it: Case): it is Shape =>
      it.kind === kind &&
      it.keys.size === keys.length &&
      [...it.keys].every(([key, literal], i) => key === keys[i] && flagOf(literal) === flagOf(literalAt(key)));
    const shape = this.cases.find(isAlike);
    if (!shape)
      return this.add({ tag: this.cases.length, kind, maker, keys: new Map(keys.map((k) => [k, literalAt(k)])) });
    for (const [key, literal] of shape.keys) {
      if (literal && !isSameLiteral(literal, fields.get(key)!.value)) shape.keys.set(key, undefined);
    }
    return shape;
  }

  private add<C extends Case>(it: C): C {
    this.cases.push(it);
    return it;
  }

  /** The case of a value that is not split. */
  realOf(node?: t.Expression): Real {
    const variable = node && variableAt(node);
    const isShared = !!variable?.isTopLevel && isQuietRead(node!) && isImmutable(variable);
    const constant = node && (isShared || (isRepeatable(node) && constantOf(node))) ? node : undefined;
    const isSame = (it: Case): it is Real => {
      if (isShape(it) || !it.constant || !constant) return !isShape(it) && !it.constant && !constant;
      return isShared ? variableAt(it.constant) === variable : isSameLiteral(it.constant, constant);
    };
    return this.cases.find(isSame) ?? this.add({ tag: this.cases.length, kind: "real", constant });
  }

  caseOf(leaf: Leaf): Case {
    return leaf.kind === "fresh" ? this.shapes.get(leaf.fresh)! : this.realOf(leaf.node);
  }

  /** What each holder may hold. A copy of a holder that is not followed is a real value. */
  casesWhere(isFollowed: (holder: Holder) => boolean): Map<Holder, Set<Case>> {
    const result = new Map(this.holders.filter(isFollowed).map((holder) => [holder, new Set<Case>()]));
    const put = (holder: Holder, it: Case): void => {
      const cases = result.get(holder);
      if (!cases || cases.has(it)) return;
      cases.add(it);
      for (const copy of holder.copiedTo) put(copy, it);
    };
    for (const holder of result.keys()) {
      for (const leaf of holder.leaves)
        if (leaf.kind !== "copy" || !result.has(leaf.from)) put(holder, this.caseOf(leaf));
    }
    return result;
  }

  /** The guards that test a method, if nothing else reads it. */
  guardsOf({ place }: Use & { kind: "lookup" }): t.LogicalExpression[] | undefined {
    const method = variableAt(place.id);
    const guards = this.found.guards.get(method) ?? [];
    // A guard is `method && method[mark] === method`.
    return method && this.defUse.of(method).reads.length === 3 * guards.length ? guards : undefined;
  }

  private serves(use: Use, cases: Case[]): boolean {
    const shapes = cases.filter(isShape);
    switch (use.kind) {
      case "read":
        return shapes.every((shape) => canRead(shape, use.key));
      case "write":
        return cases.every((it) => isShape(it) && it.keys.has(use.key) && !it.keys.get(use.key));
      case "lookup":
        return !!this.guardsOf(use) && shapes.every((shape) => hasPlainLookup(shape, use.key));
      case "unpack":
        if (use.isArray) return cases.every(({ kind }) => kind === "array");
        return shapes.every((shape) => use.parts.every(([key]) => canRead(shape, key)));
      case "spread":
        return cases.length === 1 && cases[0].kind === (use.isArray ? "array" : "object");
      case "test":
        return shapes.every(({ kind }) => use.answer(kind) !== undefined);
    }
  }

  /** Whether a holder's one use is to hand its object on, once. */
  private isMoved(holder: Holder): boolean {
    const { reads, isReadAgain } = this.defUse.of(holder.variables[0]);
    const isLast = reads.length === 1 && holder.aliases.length === 0 && !isReadAgain && !holder.isCaptured;
    return isLast && this.ownsItsObjects(holder);
  }

  private ownsItsObjects({ leaves }: Holder): boolean {
    return leaves.every((leaf) => leaf.kind !== "copy" || this.isMoved(leaf.from));
  }

  /** A copy has parts of its own, so an object that is written to must be in one holder at a time. */
  private isShared(holder: Holder): boolean {
    return holder.isMutated && (holder.isCaptured || holder.copiedTo.length > 0 || !this.ownsItsObjects(holder));
  }

  private escape(holder: Holder): void {
    if (this.escaped.has(holder)) return;
    this.escaped.add(holder);
    for (const leaf of holder.leaves) if (leaf.kind === "copy") this.escape(leaf.from);
  }

  /** Fills `split`. */
  findEscapes(): void {
    for (const holder of this.holders) {
      if (holder.otherReads > 0 || holder.otherWrites > 0 || this.isShared(holder)) this.escape(holder);
    }
    for (let count = -1; count < this.escaped.size;) {
      count = this.escaped.size;
      this.split.clear();
      for (const [holder, set] of this.casesWhere((it) => !this.escaped.has(it))) {
        const cases = [...set];
        const fits = cases.some(isShape) && cases.length <= MOST_CASES;
        if (fits && holder.uses.every((use) => this.serves(use, cases))) this.split.set(holder, set);
        else this.escape(holder);
      }
    }
  }
}

/** Whether a property is the object's own, or else is none that its class or the standard gives it. */
function canRead({ kind, maker, keys }: Shape, key: string): boolean {
  if (keys.has(key)) return true;
  if (kind === "array") return /^(?:0|[1-9]\d{0,8})$/.test(key);
  return !(key in Object.prototype) && (kind === "object" || (!!maker && !kind.members.has(key)));
}

/** Whether reading a method runs no code, and gives that of the class if it has one. */
export function hasPlainLookup({ kind, keys }: Shape, key: string): boolean {
  return typeof kind !== "string" && !keys.has(key) && kind.members.get(key) !== "other";
}

/** The webs that have a fresh object, and something to do with an expansion. */
export function websOf(found: Holders, defUse: DefUseInfo): Web[] {
  const seen = new Set<Holder>();
  return found.all.flatMap((first) => {
    if (seen.has(first) || !first.leaves.some(({ kind }) => kind === "fresh")) return [];
    const members = new Set([first]);
    for (const holder of members) {
      seen.add(holder);
      for (const copy of holder.copiedTo) members.add(copy);
      for (const leaf of holder.leaves) if (leaf.kind === "copy") members.add(leaf.from);
    }
    const holders = [...members];
    return holders.some((holder) => holder.isFromExpansion) ? new Web(holders, found, defUse) : [];
  });
}
