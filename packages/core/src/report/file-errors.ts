import { getSystemErrorMap } from "node:util";

/** Why a file operation failed, without Node's code and system call: "permission denied". */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}
