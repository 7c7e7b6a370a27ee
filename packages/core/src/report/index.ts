// `@inline-ts/core/report`: the parts of the size report, for the command. Users cannot import it.
export { compare, readBaseline } from "./baseline";
export { checkBudget } from "./budget";
export { buildReport, measurementsOf } from "./build-report";
export { hasColour } from "./colour";
export { counted, signed } from "./figures";
export { finishReport } from "./finish";
export { toJson } from "./formats/json";
export { toMarkdown } from "./formats/markdown";
export { toTerminal } from "./formats/terminal";
export { largeFunctions, usesOf } from "./function-use";
export { reasonOf } from "./file-errors";
export { writeReport } from "./write-report";
