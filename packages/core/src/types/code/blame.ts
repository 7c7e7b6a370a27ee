// The code that runs only after a `cast` has failed: it follows the failure down, and throws with the path.
import { childrenOf, type Shape, type UnionShape } from "../shape";
import { stemOf, type Checks } from "./check";
import { alternativesText, expectedText } from "./expected";
import { carrierTest, containerSteps, isContainer, type Container, type StepWriter } from "./steps";
import { support } from "./support";
import { accessCode, literalCode, unless } from "./syntax";
import { findTag } from "./tags";

/** In a recursive type the search stops here, well before the stack ends. */
const LONGEST_PATH = 1000;

function hasParts(shape: Shape): boolean {
  if (shape.kind === "union") return shape.members.some(hasParts);
  return shape.kind === "intersection" || (isContainer(shape) && childrenOf(shape).length > 0);
}

/** An expression that throws, for a `value` that is known not to have the shape. */
export function blame(checks: Checks, shape: Shape, value: string, path: string, walk = "walk"): string {
  if (!hasParts(shape)) return mismatch(checks, value, path, expectedText(shape));
  const walks = checks.cycles.reachesCycle.has(shape);
  const helper = checks.helpers.token(shape, "blame", {
    stem: `blame${stemOf(shape)}`,
    parameters: walks ? "value, path, walk" : "value, path",
    body: () => [...search(checks, shape), `${mismatch(checks, "value", "path", expectedText(shape))};`],
  });
  return `${helper}(${value}, ${path}${walks ? `, ${walk}` : ""})`;
}

function mismatch(checks: Checks, value: string, path: string, expected: string): string {
  return `${support(checks.helpers, "mismatch")}(${value}, ${path}, ${literalCode(expected)})`;
}

function search(checks: Checks, shape: Shape): string[] {
  if (isContainer(shape)) return searchContainer(checks, shape);
  if (shape.kind === "union") return searchUnion(checks, shape);
  return childrenOf(shape).flatMap((it) => unless(checks.test(it, "value"), blame(checks, it, "value", "path")));
}

function searchContainer(checks: Checks, shape: Container): string[] {
  const whole = mismatch(checks, "value", "path", expectedText(shape));
  const writer: StepWriter = {
    // A number that lacks a property is better described as not being an object.
    own: (condition) => unless(condition === "value != null" ? "Object(value) === value" : condition, whole),
    present: (condition, path) =>
      unless(condition, mismatch(checks, "undefined", `path + ${path}`, "the property to exist")),
    part: (part, access, path) => unless(checks.test(part, access), blame(checks, part, access, `path + ${path}`)),
    test: (part, access) => checks.test(part, access),
    keyPath: (key) => `${support(checks.helpers, "keyStep")}(${key})`,
    entryPath: (key) => `".get(" + ${support(checks.helpers, "show")}(${key}) + ")"`,
    counts: true,
  };
  const steps = containerSteps(shape, writer);
  if (!checks.cycles.onCycle.has(shape)) return steps;
  // Taking this value as fitting leads the search past the parts that only point back to it.
  const assume = `${support(checks.helpers, "verdictsOf")}(${checks.helperOf(shape)}, walk).set(value, true);`;
  return [`if (path.length > ${LONGEST_PATH}) ${whole};`, assume, ...steps];
}

/** Goes into a member only if the value can have been meant as no other. */
function searchUnion(checks: Checks, union: UnionShape): string[] {
  const into = (member: Shape): string => `${blame(checks, member, "value", "path")};`;
  const tagged = findTag(union);
  const others = (tagged?.others ?? union.members).filter(hasParts);
  const objects = others.filter((it) => it.kind === "object" || it.kind === "intersection");
  const isObject = `Object(value) === value && !Array.isArray(value)`;
  const body: string[] = [];

  for (const kind of ["array", "map", "set"]) {
    const [only, second] = others.filter((it): it is Container => it.kind === kind);
    if (!only || second) continue;
    body.push(`if (${kind === "array" ? "Array.isArray(value)" : carrierTest(only, "value")}) ${into(only)}`);
  }
  if (!tagged) return objects.length === 1 ? [...body, `if (${isObject}) ${into(objects[0])}`] : body;

  const step = accessCode(tagged.key);
  const labels = alternativesText(tagged.cases.flatMap((it) => it.labels));
  const wrongTag = `default: ${mismatch(checks, `value${step}`, `path + ${literalCode(step)}`, labels)};`;
  return [
    ...body,
    `if (${isObject}) switch (value${step}) {`,
    ...tagged.cases.flatMap(({ labels, members }) => [
      ...labels.map((label) => `case ${label}:`),
      members.length === 1 ? into(members[0]) : "break;",
    ]),
    objects.length === 0 ? wrongTag : "",
    "}",
  ];
}
