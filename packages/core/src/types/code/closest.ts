// How close a value comes to a shape that it lacks, to pick the member of a union that was meant.
import { childrenOf, type Shape } from "../shape";
import { stemOf, type Checks } from "./check";
import { containerSteps, isContainer, kindTest, type StepWriter } from "./steps";
import { unless } from "./syntax";

/** Each level may try every member of a union, so the comparison stays near the top. */
export const MOST_LEVELS = 3;

export function hasParts(shape: Shape): boolean {
  if (shape.kind === "union") return shape.members.some(hasParts);
  if (shape.kind === "declared") return hasParts(shape.otherwise);
  if (shape.kind === "object") return childrenOf(shape).length > 0 || shape.keys !== undefined;
  return shape.kind === "intersection" || (isContainer(shape) && childrenOf(shape).length > 0);
}

/** The code of a number, which is `-Infinity` for a value of another kind altogether. */
export function closeness(checks: Checks, shape: Shape, value: string, levels: string): string {
  if (!hasParts(shape)) return `(${checks.test(shape, value)} ? 0 : -Infinity)`;
  const walk = checks.cycles.reachesCycle.has(shape) ? ", walk" : "";
  const helper = checks.helpers.token(shape, `closeness ${checks.isExact}`, {
    stem: `near${stemOf(shape)}`,
    parameters: `value, levels${walk}`,
    body() {
      if (isContainer(shape)) {
        const steps = containerSteps(shape, scorer(checks));
        return [...unless(kindTest(shape), "return -Infinity"), "let score = 0;", ...steps, "return score;"];
      }
      const parts = childrenOf(shape).map((it) => closeness(checks, it, "value", "levels"));
      return [`return ${shape.kind === "union" ? `Math.max(${parts.join(", ")})` : parts.join(" + ")};`];
    },
  });
  return `${helper}(${value}, ${levels}${walk})`;
}

/** A part that fits counts 2, and one that is there but wrong between 0 and 2. A missing one, or a wrong tag, costs. */
function scorer(checks: Checks): StepWriter {
  const wrong = (shape: Shape, access: string): string => {
    if (shape.kind === "literal") return "-2";
    if (!hasParts(shape)) return "0.5";
    return `levels > 0 ? 1 + Math.tanh(${closeness(checks, shape, access, "levels - 1")} / 8) : 1`;
  };
  return {
    own: (condition) => unless(condition, "score -= 2"),
    present: () => [],
    part: (shape, access) => [
      `if (${checks.test(shape, access)}) score += ${access} === undefined ? 0 : 2;`,
      `else score += ${access} === undefined ? -1 : ${wrong(shape, access)};`,
    ],
    test: (shape, access) => checks.test(shape, access),
    extra: checks.isExact ? "score--;" : undefined,
    counts: false,
  };
}
