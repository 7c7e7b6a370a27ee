export { reportAtExit } from "./at-exit";
export { ReportError } from "./report-error";
export { createReporter, type FileResult, type Reporter, type ReporterHost } from "./reporter";
