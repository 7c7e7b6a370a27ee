import { getSystemErrorMap } from "node:util";
import { OptionsError } from "../options/index";

/** A report that cannot be written or read. Like a wrong option, it is one line for the user. */
export class ReportError extends OptionsError {}

/** Why a file operation failed, without Node's code and system call: "permission denied". */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}
