import { OptionsError } from "@inline-ts/core";

/** The command's exit codes. */
export enum Exit {
  Success = 0,
  ErrorsInCode = 1,
  WrongCall = 2,
}

/** A call that cannot be carried out. Like a wrong option, it is one line for the user. */
export class UsageError extends OptionsError {}
