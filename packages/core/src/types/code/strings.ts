// Tests of template literal types and their holes.
import type { Casing, Shape, TemplateShape } from "../shape";
import { allOf, literalCode } from "./syntax";

/** `text` is known to be a string: numerals occur only as holes. */
export function numeralTest(of: "number" | "bigint", text: string): string {
  return of === "number"
    ? `${text} !== "" && Number.isFinite(+${text})`
    : `/^-?(?:0|[1-9]\\d*|0x[\\da-f]+|0o[0-7]+|0b[01]+)$/i.test(${text})`;
}

function cased(text: string, casing: Casing): string {
  const method = casing === "Uppercase" || casing === "Capitalize" ? "toUpperCase" : "toLowerCase";
  return casing.endsWith("case") ? `${text}.${method}()` : `(${text}.charAt(0).${method}() + ${text}.slice(1))`;
}

export function casingTest(casings: Casing[], value: string): string {
  return `typeof ${value} === "string" && ${value} === ${casings.reduce(cased, value)}`;
}

function isAnyString(hole: Shape): boolean {
  return hole.kind === "anything" || (hole.kind === "typeof" && hole.name === "string");
}

/** Whether `endsTest` is all that the template asks for, as with `user-${string}`. */
export function hasOnlyEnds({ holes }: TemplateShape): boolean {
  return holes.length === 1 && isAnyString(holes[0]);
}

export function endsTest({ texts }: TemplateShape, value: string): string {
  const [first, last] = [texts[0], texts.at(-1)!];
  return allOf([
    `typeof ${value} === "string"`,
    first && last ? `${value}.length >= ${first.length + last.length}` : "true",
    first ? `${value}.startsWith(${literalCode(first)})` : "true",
    last ? `${value}.endsWith(${literalCode(last)})` : "true",
  ]);
}

/**
 * Matches as TypeScript does, in one pass: a hole ends at the first occurrence of the text after it, or after one
 * character if another hole follows at once. A regular expression would accept more, and could backtrack for long.
 */
export function templateBody(shape: TemplateShape, test: (hole: Shape, text: string) => string): string[] {
  const { texts, holes } = shape;
  const body = [
    `if (!(${endsTest(shape, "value")})) return false;`,
    `const end = value.length - ${texts.at(-1)!.length};`,
    `let from = ${texts[0].length}, to, text;`,
  ];
  holes.forEach((hole, i) => {
    const after = texts[i + 1];
    const isLast = i === holes.length - 1;
    if (!isLast) {
      body.push(
        `to = ${after ? `value.indexOf(${literalCode(after)}, from)` : "from + 1"};`,
        `if (to < 0 || to + ${after.length} > end) return false;`,
      );
    }
    if (!isAnyString(hole)) {
      body.push(`text = value.slice(from, ${isLast ? "end" : "to"});`, `if (!(${test(hole, "text")})) return false;`);
    }
    if (!isLast) body.push(`from = to + ${after.length};`);
  });
  return [...body, "return true;"];
}
