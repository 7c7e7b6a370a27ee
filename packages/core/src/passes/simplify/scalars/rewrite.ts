// Rewrites the stores and the uses of the holders that need no object.
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import { isGenerated } from "../../../ir/annotations";
import * as b from "../../../ir/build";
import { inlinedAtOf, setInlinedAt } from "../../../ir/inlined-at";
import { constantOf, copyLiteral } from "../../../syntax/constant";
import { setStatements, statementsIn } from "../../../syntax/flow";
import { temporary, type Variable } from "../../../syntax/variable";
import { morph } from "../../../syntax/walk";
import { isShape, type Case, type Shape, type Web } from "./escapes";
import type { Fresh } from "./fresh";
import type { Holder, Place, Source } from "./holders";
import { literalArm, memberAt, newPart, Parts, select, type Arm } from "./parts";
import type { Use } from "./uses";

/** Gives a value to one of the variables. */
type Put = (variable: Variable, value: t.Expression) => t.Statement;

/** A pattern's target is declared by the same keyword as the pattern, which is known only with its statement. */
type Step = t.Statement | t.VariableDeclarator;

const assign: Put = (variable, value) => b.statement(b.assign(b.reference(variable), value));

export function replace(node: t.Node, replacement: t.Node): void {
  morph(node, setInlinedAt({ ...replacement, loc: node.loc }, inlinedAtOf(node)));
}

export class Rewriter {
  private readonly steps = new Map<Place, Step[]>();
  private readonly parts = new Map<Holder, Parts>();
  private web!: Web;

  private append(place: Place, steps: Step[], origin: t.Node = place): void {
    for (const step of steps) setInlinedAt(step, inlinedAtOf(place) ?? inlinedAtOf(origin));
    this.steps.set(place, [...(this.steps.get(place) ?? []), ...steps]);
  }

  private storeFresh(to: Parts, { steps, fields }: Fresh, shape: Shape, put: Put, isUnseen: boolean): t.Statement[] {
    const out: t.Statement[] = [];
    const last: t.Statement[] = [];
    const stored = [...fields].filter(([key]) => !shape.keys.get(key));
    for (const step of steps) {
      const takers = stored.filter(([, { value }]) => value === step);
      if (takers.length === 0) out.push(b.statement(step));
      else if (isUnseen && takers.length === 1 && !takers[0][1].fallback) {
        out.push(put(to.fields.get(takers[0][0])!, step));
      } else {
        const held = temporary("value");
        out.push(b.declare(held, step));
        for (const [key, { fallback }] of takers) {
          last.push(put(to.fields.get(key)!, fallback ? b.orDefault(held, copyLiteral(fallback)) : b.reference(held)));
        }
      }
    }
    for (const [key, { value }] of stored) {
      if (!steps.includes(value)) last.push(put(to.fields.get(key)!, copyLiteral(value)));
    }
    return [...out, ...last];
  }

  private store(to: Parts, source: Source, put: Put, isUnseen: boolean): t.Statement[] {
    if (source.kind === "choice") {
      const arm = (inner: Source): t.Statement => b.block(this.store(to, inner, put, isUnseen));
      return [b.ifElse(source.test, arm(source.consequent), arm(source.alternate))];
    }
    const tagged = (value: t.Expression): t.Statement[] => (to.tag ? [put(to.tag, value)] : []);
    const from = source.kind === "copy" ? this.parts.get(source.from) : undefined;
    if (from === to) return [];
    if (from) {
      return [
        ...[...from.fields].map(([key, variable]) => put(to.fields.get(key)!, b.reference(variable))),
        ...(from.real ? [put(to.real!, b.reference(from.real))] : []),
        ...tagged(from.tag ? b.reference(from.tag) : b.literal(from.tags[0])),
      ];
    }
    const it = this.web.caseOf(source);
    const tag = tagged(b.literal(it.tag));
    if (isShape(it)) return [...this.storeFresh(to, (source as { fresh: Fresh }).fresh, it, put, isUnseen), ...tag];
    return it.constant ? tag : [put(to.real!, source.node), ...tag];
  }

  private rewriteStores(holder: Holder, parts: Parts): void {
    const [{ place, source }, ...assignments] = holder.stores;
    const undeclared = new Set(parts.variables);
    const declare: Put = (variable, value) => (undeclared.delete(variable), b.declare(variable, value));
    const first = source ? this.store(parts, source, source.kind === "choice" ? assign : declare, true) : [];
    const origin = holder.leaves.find(({ node }) => inlinedAtOf(node))?.node;
    this.append(place, [...[...undeclared].map((variable) => b.declare(variable)), ...first], origin);
    for (const it of assignments) this.append(it.place, this.store(parts, it.source!, assign, it.isUnseen), origin);
    for (const alias of holder.aliases) this.append(alias, []);
  }

  private unpack(parts: Parts, { place, isArray, parts: targets }: Use & { kind: "unpack" }): Step[] {
    if (targets.length === 0 && parts.reals.length > 0) {
      const value = temporary("value");
      const present = parts.either(
        () => literalArm(b.literal(0)),
        () => parts.realValue(),
      );
      return [b.declare(value, present), b.requirePresent(value)];
    }
    return targets.flatMap(([key, target]): Step[] => {
      const value = parts.read(
        key,
        () => isArray,
        () => memberAt(parts.realValue(), key),
      );
      if (place.type === "ExpressionStatement") return [b.statement(b.assign(target, value))];
      if (target.type !== "AssignmentPattern") return [b.declarator(target, value)];
      const given = temporary("value");
      return [b.declare(given, value), b.declarator(target.left, b.orDefault(given, target.right))];
    });
  }

  private spread(parts: Parts, { node, list, isArray }: Use & { kind: "spread" }): void {
    const shape = parts.cases[0] as Shape;
    const items = [...shape.keys.keys()].flatMap((key): t.Node[] => {
      const value = setInlinedAt(parts.fieldArm(shape, key).make(), inlinedAtOf(node));
      if (isArray) return key === "length" ? [] : [value];
      const name: t.Expression = isValidIdentifier(key, false) ? { type: "Identifier", name: key } : b.literal(key);
      return [b.property(name, value, false)];
    });
    list.splice(list.indexOf(node), 1, ...items);
  }

  /** The arguments run between the lookup and its guards, and may store something else, so the tag is saved. */
  private lookUp(parts: Parts, use: Use & { kind: "lookup" }): void {
    const tag = parts.tag && newPart("tag", "const", parts.tags);
    const method = parts.either(
      () => literalArm(b.undefinedValue()),
      () => memberAt(parts.realValue(), use.key),
    );
    const saved = tag ? [b.declare(tag, b.reference(parts.tag!))] : [];
    this.append(use.place, [...saved, b.declarator(use.place.id, method)]);
    for (const guard of this.web.guardsOf(use)!) {
      const passes = ({ kind }: Shape): Arm =>
        literalArm(b.literal(typeof kind !== "string" && kind.holder === guard.confirms));
      replace(
        guard,
        parts.either(passes, () => ({ ...guard, confirms: undefined }), tag),
      );
    }
  }

  private test(parts: Parts, { node, subjects, isCondition, answer }: Use & { kind: "test" }): void {
    const make = (): t.Expression => {
      for (const subject of subjects) replace(subject, parts.realValue());
      return { ...node, confirms: undefined } as t.Expression;
    };
    const armOf = (it: Case): Arm => {
      if (isShape(it)) return literalArm(b.literal(answer(it.kind)!));
      const constant = it.constant && constantOf(it.constant);
      const known = constant && constantOf(node, (inner) => (subjects.includes(inner) ? constant : undefined));
      const value = known && (isCondition ? !!known.value : known.value);
      return typeof value === "boolean" ? literalArm(b.literal(value)) : { id: "real", make };
    };
    replace(node, select(parts.tag, parts.cases, armOf));
  }

  private rewriteUse(parts: Parts, use: Use): void {
    switch (use.kind) {
      case "write":
        return replace(use.node, b.reference(parts.fields.get(use.key)!));
      case "read": {
        // An index that we made stands for an argument, and a missing one is `undefined`.
        const isOwn = ({ kind }: Shape): boolean => kind === "array" && isGenerated(use.node);
        const ofReal = (): t.Expression =>
          Object.assign({ ...use.node, object: parts.realValue() }, { readsRealCase: true });
        return replace(use.node, parts.read(use.key, isOwn, ofReal));
      }
      case "test":
        return this.test(parts, use);
      case "lookup":
        return this.lookUp(parts, use);
      case "unpack":
        return this.append(use.place, this.unpack(parts, use));
      case "spread":
        return this.spread(parts, use);
    }
  }

  /** Uses are changed where they stand, so the stores of every web must have been planned from the code as it was. */
  rewrite(webs: Web[], lists: Set<t.Node>): void {
    for (const web of webs) for (const [holder, cases] of web.split) this.parts.set(holder, new Parts(holder, cases));
    for (this.web of webs)
      for (const holder of this.web.split.keys()) this.rewriteStores(holder, this.parts.get(holder)!);
    for (this.web of webs) {
      for (const holder of this.web.split.keys())
        for (const use of holder.uses) this.rewriteUse(this.parts.get(holder)!, use);
    }
    for (const list of lists) setStatements(list, statementsIn(list)!.flatMap(this.splitDeclaration));
    for (const [place, steps] of this.steps) {
      if (place.type === "ExpressionStatement") replace(place, b.block(steps as t.Statement[]));
    }
  }

  private splitDeclaration = (node: t.Statement): t.Statement[] => {
    if (node.type !== "VariableDeclaration" || !node.declarations.some((place) => this.steps.has(place))) return [node];
    const statements = node.declarations
      .flatMap((place) => this.steps.get(place) ?? place)
      .map((step) => {
        const statement = step.type === "VariableDeclarator" ? b.declaration(node.kind, [step]) : step;
        statement.loc ??= node.loc;
        return setInlinedAt(statement, inlinedAtOf(node) ?? inlinedAtOf(step));
      });
    if (statements[0]) statements[0].leadingComments = node.leadingComments;
    return statements;
  };
}
