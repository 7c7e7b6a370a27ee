import { OptionsError } from "../../core/src/options";

/** A report that cannot be written or read. Like a wrong option, it is one line for the user. */
export class ReportError extends OptionsError {}
