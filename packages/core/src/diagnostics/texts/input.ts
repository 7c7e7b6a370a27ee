import type { Text } from "../catalogue";

export function syntaxError(detail: string): Text {
  return {
    code: "syntax-error",
    message: `This file does not parse: ${detail}`,
    help: "Mend the syntax here. If it belongs to another language, name the file in `exclude`.",
  };
}

export function nestedTooDeeply(limit: number): Text {
  return {
    code: "input-too-large",
    message: `The code is nested more deeply than inline-ts can follow (at most ${limit} levels of syntax).`,
    help: "Split the expression or the chain of `else if`, or name the file in `exclude`.",
  };
}

export function fileTooLong(limit: number): Text {
  return {
    code: "input-too-large",
    message: `This file is longer than the ${limit / 1e6} million characters that inline-ts takes.`,
    help: "Split the file, or name it in `exclude`.",
  };
}

export function internalError(detail: string): Text {
  return {
    code: "internal-error",
    message: `inline-ts failed here through a fault of its own: ${detail}`,
    help: "Please report this message, the code here and the inline functions that it calls to the project's issue tracker. Until it is mended, remove `@inline` from the function called here.",
  };
}

/** What code throws that was emitted in spite of its error. */
export function ranWithError({ code, message, help }: Text): string {
  return `inline-ts could not compile this code. ${code}: ${message} ${help}`;
}

export const tsconfigNotFound: Text = {
  code: "tsconfig-not-found",
  message:
    "The option `tsconfig` names this file, which does not exist. Calls of inline functions that are imported through its `paths` stay calls.",
  help: "Correct the path, or remove the option to use the nearest tsconfig.",
};
