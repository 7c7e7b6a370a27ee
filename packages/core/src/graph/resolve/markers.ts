/** The package from which markers are imported. */
export const MARKER_PACKAGE = "inline-ts";

export const MARKER_NAMES: readonly string[] = [
  "outer",
  "boundary",
  "is",
  "cast",
  "safeCast",
  "typeName",
  "classOf",
  "valuesOf",
];
