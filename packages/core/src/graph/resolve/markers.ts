/** The package from which markers are imported. */
export const MARKER_PACKAGE = "inline-ts";

/** The markers that turn a type into code, each with its parameters. */
export const TYPE_MARKERS = {
  is: ["value"],
  cast: ["value"],
  safeCast: ["value"],
  validate: ["value", "options"],
  schemaOf: ["options"],
  typeName: [],
  classOf: [],
  valuesOf: [],
  keysOf: [],
  typeOf: [],
} as const;

export type TypeMarker = keyof typeof TYPE_MARKERS;

export const MARKER_NAMES: readonly string[] = ["outer", "boundary", ...Object.keys(TYPE_MARKERS)];
