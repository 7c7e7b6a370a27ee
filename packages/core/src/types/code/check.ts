// From a shape to the condition that a value has it.
//
//   { id: number; tags: string[] }   →   value != null && typeof value.id === "number" && isArray_x(value.tags)
import {
  childrenOf,
  type DeclaredShape,
  type Description,
  type ObjectShape,
  type Shape,
  type UnionShape,
} from "../shape";
import { findCycles, type Cycles } from "./cycles";
import type { Helpers } from "./helpers";
import { carrierTest, containerSteps, exclusionTest, isContainer, presenceTest, type StepWriter } from "./steps";
import { casingTest, endsTest, hasOnlyEnds, numeralTest, templateBody } from "./strings";
import { exportHelper, support } from "./support";
import { allOf, anyOf, literalCode, pathCode, readCode, unless } from "./syntax";
import { findTag, type TaggedUnion } from "./tags";
import { memo } from "../../base/memo";

/** A check of more conditions than this becomes a helper. */
const MOST_INLINE_CONDITIONS = 8;

export function stemOf(shape: Shape): string {
  const name = (shape.kind === "object" || shape.kind === "union" ? shape.name : undefined) || shape.kind;
  return name[0].toUpperCase() + name.slice(1);
}

/** Comparing with `null` or `undefined` is the cheapest test, since it reads nothing from the value. */
function nullishFirst(members: readonly Shape[]): Shape[] {
  const isNullish = (shape: Shape): boolean =>
    shape.kind === "literal" && (shape.value === null || shape.value === undefined);
  return [...members.filter(isNullish), ...members.filter((member) => !isNullish(member))];
}

export class Checks {
  readonly cycles: Cycles;
  readonly #sizes = new Map<Shape, number>();

  constructor(
    readonly description: Description,
    readonly helpers: Helpers,
    /** Whether an object may have only the keys of its type. */
    readonly isExact: boolean,
  ) {
    this.cycles = findCycles(description.root);
  }

  /** The condition. `walk` is the code of the state that a recursive type needs. */
  test(shape: Shape, value: string, walk = "walk"): string {
    if (this.#sizeOf(shape) <= MOST_INLINE_CONDITIONS) return this.#inlineTest(shape, value, walk);
    const helper = this.helperOf(shape);
    if (isContainer(shape) && this.cycles.onCycle.has(shape)) {
      return `${carrierTest(shape, value)} && ${support(this.helpers, "visit")}(${helper}, ${value}, ${walk})`;
    }
    return this.cycles.reachesCycle.has(shape) ? `${helper}(${value}, ${walk})` : `${helper}(${value})`;
  }

  helperOf(shape: Shape): string {
    return this.helpers.token(shape, `check ${this.isExact}`, {
      stem: `is${stemOf(shape)}`,
      parameters: this.cycles.reachesCycle.has(shape) ? "value, walk" : "value",
      body: () => this.#body(shape),
    });
  }

  /** Whether the running program has a class or a constant that is declared. */
  existsTest(shape: DeclaredShape): string {
    if (shape.isInModule) return `${this.#valueOf(shape)} !== null`;
    const [root, ...names] = shape.path;
    const isThere = (_: string, i: number): string =>
      `typeof ${pathCode([root, ...names.slice(0, i)])} ${shape.isClass && i === names.length ? '=== "function"' : '!== "undefined"'}`;
    return allOf(shape.path.map(isThere));
  }

  #valueOf(shape: DeclaredShape): string {
    if (!shape.isInModule) return pathCode(shape.path);
    return `${exportHelper(this.helpers, shape)}()`;
  }

  /** The number of conditions if written in place: infinite for what needs statements. */
  #sizeOf(shape: Shape): number {
    return memo(this.#sizes, shape, () => {
      if (this.#needsStatements(shape)) return Infinity;
      return childrenOf(shape).reduce((sum, child) => sum + this.#sizeAsPart(child), shape.kind === "union" ? 0 : 1);
    });
  }

  #sizeAsPart(shape: Shape): number {
    const size = this.#sizeOf(shape);
    return size > MOST_INLINE_CONDITIONS ? 1 : size;
  }

  #needsStatements(shape: Shape): boolean {
    if (isContainer(shape) && this.cycles.onCycle.has(shape)) return true;
    switch (shape.kind) {
      case "object":
        return (
          shape.indexes.some((it) => it.value.kind !== "anything") ||
          shape.properties.some((it) => it.isGetter || it.mayBeUnset) ||
          (this.isExact && shape.keys !== undefined)
        );
      case "array":
        return shape.trailing.length > 0 || (shape.rest !== undefined && shape.rest.kind !== "anything");
      case "map":
      case "set":
        return childrenOf(shape).some((child) => child.kind !== "anything");
      case "template":
        return !hasOnlyEnds(shape);
      case "union":
        return findTag(shape) !== undefined;
      default:
        return false;
    }
  }

  #inlineTest(shape: Shape, value: string, walk: string): string {
    switch (shape.kind) {
      case "anything":
        return "true";
      case "typeof":
        return `typeof ${value} === "${shape.name}"`;
      case "literal":
        return Number.isNaN(shape.value) ? `${value} !== ${value}` : `${value} === ${literalCode(shape.value)}`;
      case "identical":
        return `${value} === ${pathCode(shape.path)}`;
      case "declared": {
        const test = `${value} ${shape.isClass ? "instanceof" : "==="} ${this.#valueOf(shape)}`;
        return `(${this.existsTest(shape)} ? ${test} : ${this.test(shape.otherwise, value, walk)})`;
      }
      case "instance":
        return allOf([
          shape.mayBeAbsent ? `typeof ${shape.path[0]} !== "undefined"` : "true",
          `${value} instanceof ${pathCode(shape.path)}`,
        ]);
      case "numeral":
        return numeralTest(shape.of, value);
      case "cased":
        return casingTest(shape.casings, value);
      case "template":
        return endsTest(shape, value);
      case "union":
        return anyOf(nullishFirst(shape.members).map((member) => this.test(member, value, walk)));
      case "intersection":
        return allOf(shape.members.map((member) => this.test(member, value, walk)));
      case "map":
      case "set":
        return carrierTest(shape, value);
      case "array":
        return allOf([
          carrierTest(shape, value),
          ...shape.leading.map((it, i) => this.test(it, `${value}[${i}]`, walk)),
        ]);
      case "object":
        return allOf([
          carrierTest(shape, value),
          exclusionTest(shape, value),
          ...this.#propertyTests(shape.properties, value, walk),
        ]);
    }
  }

  #propertyTests(properties: ObjectShape["properties"], value: string, walk: string): string[] {
    return properties.flatMap((it) => [presenceTest(it, value), this.test(it.shape, readCode(value, it.key), walk)]);
  }

  #body(shape: Shape): string[] {
    if (isContainer(shape)) return [...containerSteps(shape, this.#stepWriter()), "return true;"];
    if (shape.kind === "template") return templateBody(shape, (hole, text) => this.test(hole, text));
    if (shape.kind === "union") return this.#unionBody(shape);
    return [`return ${this.#inlineTest(shape, "value", "walk")};`];
  }

  #stepWriter(): StepWriter {
    const require = (condition: string): string[] => unless(condition, "return false");
    let locals = 0;
    return {
      own: require,
      present: require,
      part: (shape, access) => {
        if (!access.startsWith("value") || this.#sizeAsPart(shape) === 1) return require(this.test(shape, access));
        const local = `part${++locals}`;
        return [`const ${local} = ${access};`, ...require(this.test(shape, local))];
      },
      test: (shape, access) => this.test(shape, access),
      extra: this.isExact ? "return false;" : undefined,
      counts: false,
    };
  }

  #unionBody(union: UnionShape): string[] {
    const tagged = findTag(union);
    const untagged = tagged?.others ?? union.members;
    const labels: string[] = [];
    const tests: string[] = [];
    for (const member of untagged) {
      if (member.kind === "literal" && !Number.isNaN(member.value)) labels.push(`case ${literalCode(member.value)}:`);
      else tests.push(`if (${this.test(member, "value")}) return true;`);
    }
    return [
      ...(labels.length > 0 ? ["switch (value) {", ...labels, "return true;", "}"] : []),
      ...tests,
      ...(tagged ? this.#tagSwitch(tagged) : []),
      "return false;",
    ];
  }

  #tagSwitch({ key, cases }: TaggedUnion): string[] {
    const rest = (member: ObjectShape): string => {
      // A member under several labels may be large, and one that is recursive must be visited.
      const isPlain = member.carrier === "present" && !this.#needsStatements(member) && member.properties.length <= 32;
      const tag = member.properties.find((it) => it.key === key)!;
      if (!isPlain || tag.shape.kind !== "literal") return this.test(member, "value");
      const others = member.properties.filter((it) => it !== tag);
      return allOf([presenceTest(tag, "value"), ...this.#propertyTests(others, "value", "walk")]);
    };
    return [
      "if (value == null) return false;",
      `switch (${readCode("value", key)}) {`,
      ...cases.flatMap(({ labels, members }) => [
        ...labels.map((label) => `case ${label}:`),
        `return ${anyOf(members.map(rest))};`,
      ]),
      "}",
    ];
  }
}
