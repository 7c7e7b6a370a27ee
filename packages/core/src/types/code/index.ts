// The code of the markers that work from the description of a type.
import type { MarkerCode } from "../oracle";
import type { Description } from "../shape";
import { blameHelper } from "./blame";
import { Checks, stemOf } from "./check";
import { hasParts } from "./closest";
import { expectedText } from "./expected";
import { Helpers } from "./helpers";
import { infoCode } from "./info";
import { support } from "./support";
import { literalCode } from "./syntax";

export type DescribedMarker = "is" | "cast" | "safeCast" | "validate" | "schemaOf" | "typeOf";

/** `isExact` is the option `exact`, or `undefined` if only the running program knows it. */
export function describedCode(
  marker: DescribedMarker,
  description: Description,
  isExact: boolean | undefined,
): Pick<MarkerCode, "expression" | "helpers"> {
  const helpers = new Helpers();
  const byMode = (code: (checks: Checks) => string): string => {
    const codeIf = (exact: boolean): string => code(new Checks(description, helpers, exact));
    return isExact === undefined ? `(options && options.exact ? ${codeIf(true)} : ${codeIf(false)})` : codeIf(isExact);
  };
  const codes: Record<DescribedMarker, () => string> = {
    is: () => byMode(testCode),
    cast: () => byMode((checks) => valueOr(checks, () => throwCode(checks))),
    safeCast: () => byMode((checks) => valueOr(checks, () => "undefined")),
    validate: () => byMode(validationCode),
    schemaOf: () => `{ "~standard": { version: 1, vendor: "inline-ts", validate: ${byMode(validator)} } }`,
    typeOf: () => infoCode(description, helpers),
  };
  return helpers.finish(codes[marker]());
}

function newWalk({ helpers }: Checks): string {
  return `${support(helpers, "startWalk")}()`;
}

/** The last argument of a search for faults, which only a recursive type has. */
function walkArgument(checks: Checks): string {
  return checks.cycles.reachesCycle.has(checks.description.root) ? `, ${newWalk(checks)}` : "";
}

function testCode(checks: Checks): string {
  return checks.test(checks.description.root, "value", newWalk(checks));
}

function valueOr(checks: Checks, failure: () => string): string {
  const test = testCode(checks);
  return test === "true" ? "value" : `${test} ? value : ${failure()}`;
}

function throwCode(checks: Checks): string {
  const { root } = checks.description;
  const search = hasParts(root) ? `, ${blameHelper(checks, root)}${walkArgument(checks)}` : "";
  return `${support(checks.helpers, "fail")}(value, ${literalCode(expectedText(root))}${search})`;
}

/** A valid value costs the test of `is` and one object. */
function validationCode(checks: Checks): string {
  const { root } = checks.description;
  const search = `${blameHelper(checks, root)}, value, ${literalCode(expectedText(root))}${walkArgument(checks)}`;
  return `${testCode(checks)} ? { value: value } : ${support(checks.helpers, "issuesOf")}(${search})`;
}

function validator(checks: Checks): string {
  const { root } = checks.description;
  return checks.helpers.token(root, `validate ${checks.isExact}`, {
    stem: `validate${stemOf(root)}`,
    parameters: "value",
    body: () => [`return ${validationCode(checks)};`],
  });
}
