import type { MarkerCode } from "../oracle";
import type { Shape } from "../shape";
import { blame } from "./blame";
import { Checks } from "./check";
import { Helpers } from "./helpers";
import { support } from "./support";

/** The code of a marker that checks `value` against a shape. */
export function checkCode(
  marker: "is" | "cast" | "safeCast",
  shape: Shape,
): Pick<MarkerCode, "expression" | "helpers"> {
  const helpers = new Helpers();
  const checks = new Checks(shape, helpers);
  const walk = `${support(helpers, "startWalk")}()`;
  const test = checks.test(shape, "value", walk);
  if (marker === "is") return helpers.finish(test);
  if (test === "true") return helpers.finish("value");
  const failure = marker === "cast" ? blame(checks, shape, "value", '""', walk) : "undefined";
  return helpers.finish(`${test} ? value : ${failure}`);
}
