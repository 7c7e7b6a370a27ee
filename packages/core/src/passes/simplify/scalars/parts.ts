// The variables that stand for one holder's object, and the expressions that read them.
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import { frozenProperty } from "../../../analyze/constants";
import { literalFrom } from "../../../analyze/layouts";
import * as b from "../../../ir/build";
import { constantOf, copyLiteral } from "../../../syntax/constant";
import { temporary, type Variable } from "../../../syntax/variable";
import { isShape, type Case, type Real, type Shape } from "./escapes";
import type { Holder } from "./holders";

/** What an expression is in one case. Cases with the same `id` share it. */
export interface Arm {
  id: unknown;
  make(): t.Expression;
}

export function literalArm(node: t.Expression): Arm {
  const known = constantOf(node);
  const id = known && !Object.is(known.value, -0) ? `${typeof known.value} ${known.value}` : node;
  return { id, make: () => copyLiteral(node) };
}

function choose(test: t.Expression, consequent: t.Expression, alternate: t.Expression): t.Expression {
  if (consequent.type !== "BooleanLiteral") return b.conditional(test, consequent, alternate);
  const decides = consequent.value ? test : test.type === "BinaryExpression" ? b.not(test) : b.unary("!", test);
  return alternate.type === "BooleanLiteral" ? decides : b.binary(consequent.value ? "||" : "&&", decides, alternate);
}

/** `tag === 0 || tag === 2` */
export function isAmong(tag: Variable, values: number[]): t.Expression {
  const tests = values.map((value) => b.binary("===", b.reference(tag), b.literal(value)));
  return tests.reduce((left, right) => b.binary("||", left, right));
}

/** `tag === 0 ? first : second` */
export function select<C extends Case>(tag: Variable | undefined, cases: C[], armOf: (it: C) => Arm): t.Expression {
  const groups = new Map<unknown, { arm: Arm; tags: number[] }>();
  for (const it of cases) {
    const arm = armOf(it);
    groups.set(arm.id, { arm, tags: [...(groups.get(arm.id)?.tags ?? []), it.tag] });
  }
  const others = [...groups.values()];
  const last = others.pop()!.arm.make();
  return others.reduceRight((alternate, { arm, tags }) => choose(isAmong(tag!, tags), arm.make(), alternate), last);
}

export function memberAt(object: t.Expression, key: string): t.MemberExpression {
  if (isValidIdentifier(key, false)) return b.member(object, key);
  return b.member(object, b.literal(/^(?:0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key));
}

function nameOfPart(owner: Variable | undefined, key: string): string {
  const suffix = key.replace(/[^\w$]/g, "").replace(/^./, (first) => first.toUpperCase());
  if (owner?.origin === "user") return owner.name + (suffix || "Part");
  if (isValidIdentifier(key) && !/^(?:eval|arguments|undefined|async)$/.test(key)) return key;
  return owner?.name === "args" ? "argument" : "value";
}

export function newPart(name: string, kind: "const" | "let", tags?: number[]): Variable {
  return Object.assign(temporary(name, kind), { isPart: true, tags });
}

export class Parts {
  readonly cases: Case[];
  readonly fields = new Map<string, Variable>();
  /** Which case it holds, if there are several. */
  readonly tag: Variable | undefined;
  /** The real value, if it may hold one that is no constant. */
  readonly real: Variable | undefined;

  constructor(holder: Holder, cases: Set<Case>) {
    this.cases = [...cases].sort((a, b) => Number(isShape(b)) - Number(isShape(a)) || a.tag - b.tag);
    const [owner] = holder.variables;
    const isSetOnce = holder.stores.length === 1 && holder.stores[0].source?.kind !== "choice" && !holder.isMutated;
    const part = (name: string): Variable => newPart(name, isSetOnce ? "const" : "let");
    for (const [key, literal] of this.cases.filter(isShape).flatMap(({ keys }) => [...keys])) {
      if (!literal && !this.fields.has(key)) this.fields.set(key, part(nameOfPart(owner, key)));
    }
    if (cases.size > 1) this.tag = Object.assign(part(nameOfPart(owner, "tag")), { tags: this.tags });
    if (this.reals.some(({ constant }) => !constant)) this.real = part(owner?.name ?? "value");
  }

  get tags(): number[] {
    return this.cases.map(({ tag }) => tag);
  }

  get reals(): Real[] {
    return this.cases.filter((it): it is Real => !isShape(it));
  }

  get variables(): Variable[] {
    return [...this.fields.values(), this.real, this.tag].filter((variable) => variable !== undefined);
  }

  /** The value, where it is known to be a real one. */
  realValue(): t.Expression {
    return select(this.tag, this.reals, ({ constant }) => ({
      id: constant,
      make: () => (constant ? copyLiteral(constant) : b.reference(this.real!)),
    }));
  }

  /** An expression that is `ofShape` for a fresh object, and `ofReal` for any other value. */
  either(ofShape: (shape: Shape) => Arm, ofReal: () => t.Expression, tag = this.tag): t.Expression {
    return select(tag, this.cases, (it) => (isShape(it) ? ofShape(it) : { id: "real", make: ofReal }));
  }

  /** The value of a property. `ofReal` reads it from any value that is not fresh. */
  read(key: string, isOwn: (shape: Shape) => boolean, ofReal: () => t.Expression): t.Expression {
    return select(this.tag, this.cases, (it) => {
      if (isShape(it)) return this.fieldArm(it, key, isOwn(it));
      const literal = it.constant && literalFrom(frozenProperty(it.constant, key));
      return literal ? literalArm(literal) : { id: "real", make: ofReal };
    });
  }

  /** `isOwn` is for a read that does not go on to the prototype, such as that of an array's iterator. */
  fieldArm({ kind, maker, keys }: Shape, key: string, isOwn = false): Arm {
    const literal = keys.get(key);
    if (literal) return literalArm(literal);
    if (keys.has(key)) return { id: "field", make: () => b.reference(this.fields.get(key)!) };
    if (isOwn) return literalArm(b.undefinedValue());
    const owner = (): t.Expression =>
      maker ? b.reference(maker) : b.globalReference(kind === "array" ? "Array" : "Object");
    return { id: kind, make: () => memberAt(b.member(owner(), "prototype"), key) };
  }
}
