// The code that runs only after a check has failed. It follows the failure down, and calls `report(value, path, expected)`
// for each fault. All of it stops, and gives `true`, once `report` does. A path is a list of steps, the last one first.
import { childrenOf, type Shape, type UnionShape } from "../shape";
import { stemOf, type Checks } from "./check";
import { closeness, hasParts, MOST_LEVELS } from "./closest";
import { alternativesText, expectedText } from "./expected";
import { containerSteps, isContainer, kindTest, type Container, type Step, type StepWriter } from "./steps";
import { support } from "./support";
import { literalCode, readCode, unless } from "./syntax";
import { findTag } from "./tags";

/** In a recursive type the search stops here, well before the stack ends. */
const LONGEST_PATH = 200;
const LONGEST_NAME = 80;

/** The helper `(value, path, report, walk)`, for a `value` that is known not to have the shape. */
export function blameHelper(checks: Checks, shape: Shape): string {
  return checks.helpers.token(shape, `blame ${checks.isExact}`, {
    stem: `blame${stemOf(shape)}`,
    parameters: checks.cycles.reachesCycle.has(shape) ? "value, path, report, walk" : "value, path, report",
    body: () => search(checks, shape),
  });
}

function blame(checks: Checks, shape: Shape, value: string, path: string): string {
  if (!hasParts(shape)) return report(value, path, expectedText(shape));
  return `${blameHelper(checks, shape)}(${value}, ${path}, report${checks.cycles.reachesCycle.has(shape) ? ", walk" : ""})`;
}

function report(value: string, path: string, expected: string): string {
  return `report(${value}, ${path}, ${literalCode(expected)})`;
}

function pathAfter(checks: Checks, { key, through }: Step): string {
  return `${support(checks.helpers, "step")}(path, ${key}${through ? `, "${through}"` : ""})`;
}

const stopIf = (isFull: string): string => `{ if (${isFull}) return true; }`;

function search(checks: Checks, shape: Shape): string[] {
  const whole = `return ${report("value", "path", expectedText(shape))}`;
  if (!hasParts(shape)) return [`${whole};`];
  if (isContainer(shape)) return searchContainer(checks, shape, whole);
  if (shape.kind === "union") return [...searchUnion(checks, shape), `${whole};`];
  if (shape.kind === "declared")
    return [`if (${checks.existsTest(shape)}) ${whole};`, `return ${blame(checks, shape.otherwise, "value", "path")};`];
  // What is not an instance of the class, or not an object, has no properties worth a word.
  return childrenOf(shape).flatMap((it) => {
    const fault = blame(checks, it, "value", "path");
    return unless(
      checks.test(it, "value"),
      hasParts(it) ? stopIf(`${fault} || Object(value) !== value`) : `return ${fault}`,
    );
  });
}

function searchContainer(checks: Checks, shape: Container, whole: string): string[] {
  const writer: StepWriter = {
    // A number that lacks a property is better described as not being an object.
    own: (condition) => unless(condition === "value != null" ? "Object(value) === value" : condition, whole),
    present: (condition, step) =>
      unless(condition, stopIf(report("undefined", pathAfter(checks, step), "the property to exist"))),
    part: (part, access, step) =>
      unless(checks.test(part, access), stopIf(blame(checks, part, access, pathAfter(checks, step)))),
    test: (part, access) => checks.test(part, access),
    extra: checks.isExact
      ? stopIf(report("value[key]", pathAfter(checks, { key: "key" }), "no such property"))
      : undefined,
    counts: true,
  };
  const steps = containerSteps(shape, writer);
  if (!checks.cycles.onCycle.has(shape)) return steps;
  // Taking this value as fitting leads the search past the parts that only point back to it.
  const verdicts = `${support(checks.helpers, "verdictsOf")}(${checks.helperOf(shape)}, walk)`;
  const assume = `if (Object(value) === value) ${verdicts}.set(value, true);`;
  return [`if (path !== null && path.length > ${LONGEST_PATH}) ${whole};`, assume, ...steps];
}

/** Goes into the one member that the value can have been meant as, or else into the closest, which it names. */
function intoOneOf(checks: Checks, members: Shape[]): string {
  if (members.length === 1) return `return ${blame(checks, members[0], "value", "path")};`;
  const scores = members.map((it) => closeness(checks, it, "value", String(MOST_LEVELS)));
  const cases = members.map((member, i) => {
    const name = checks.description.nameOf(member);
    const shown = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}...` : name;
    const path = `${support(checks.helpers, "asMember")}(path, ${literalCode(shown)})`;
    return `case ${i}: return ${blame(checks, member, "value", path)};`;
  });
  return [`switch (${support(checks.helpers, "highest")}([${scores.join(", ")}])) {`, ...cases, "}"].join("\n");
}

function searchUnion(checks: Checks, union: UnionShape): string[] {
  const tagged = findTag(union);
  const others = (tagged?.others ?? union.members).filter(hasParts);
  const objects = others.filter((it) => !isContainer(it) || it.kind === "object");
  const isObject = `Object(value) === value && !Array.isArray(value)`;
  const body = ["array", "map", "set"].flatMap((kind) => {
    const alike = others.filter((it): it is Container => it.kind === kind);
    return alike.length > 0 ? `if (${kindTest(alike[0])}) ${intoOneOf(checks, alike)}` : [];
  });
  if (!tagged) return objects.length > 0 ? [...body, `if (${isObject}) ${intoOneOf(checks, objects)}`] : body;

  const tag = readCode("value", tagged.key);
  const labels = alternativesText(tagged.cases.flatMap((it) => it.labels));
  const wrongTag = `return ${report(tag, pathAfter(checks, { key: literalCode(tagged.key) }), labels)};`;
  const all = [...objects, ...new Set(tagged.cases.flatMap((it) => it.members))];
  return [
    ...body,
    `if (${isObject}) switch (${tag}) {`,
    ...tagged.cases.flatMap(({ labels, members }) => [
      ...labels.map((label) => `case ${label}:`),
      intoOneOf(checks, members) + (members.length > 1 ? " break;" : ""),
    ]),
    `default: ${objects.length === 0 ? wrongTag : intoOneOf(checks, all)}`,
    "}",
  ];
}
