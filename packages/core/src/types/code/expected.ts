import type { ArrayShape, Shape } from "../shape";
import { literalCode } from "./syntax";

const MOST_ALTERNATIVES = 8;

export function alternativesText(texts: string[]): string {
  const distinct = [...new Set(texts)];
  const shown = distinct.slice(0, MOST_ALTERNATIVES).join(" | ");
  return distinct.length > MOST_ALTERNATIVES ? `${shown} | ...` : shown || "never";
}

function arrayText({ minLength, leading, rest }: ArrayShape): string {
  if (rest) return minLength > 0 ? `an array of length ${minLength} or more` : "an array";
  return `an array of length ${minLength}${minLength < leading.length ? ` to ${leading.length}` : ""}`;
}

/** What a failed `cast` says that it expected. It does not look inside containers: the path leads there. */
export function expectedText(shape: Shape): string {
  switch (shape.kind) {
    case "anything":
      return "any value";
    case "literal":
      return literalCode(shape.value);
    case "numeral":
      return shape.of;
    case "cased":
      return shape.casings.reduce((inner, casing) => `${casing}<${inner}>`, "string");
    case "map":
      return "Map";
    case "set":
      return "Set";
    case "array":
      return arrayText(shape);
    case "union":
      return shape.name ?? alternativesText(shape.members.map(expectedText));
    case "intersection":
      return [...new Set(shape.members.map(expectedText))].join(" & ");
    case "object":
      return (
        shape.name ?? (shape.carrier === "function" ? "a function" : shape.excludes ? "a plain object" : "an object")
      );
    default:
      return shape.name;
  }
}
