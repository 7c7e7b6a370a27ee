import type { Text } from "../catalogue";

const sentence = (reason: string): string => reason.replace(/\.?$/, ".");

export const importedFileDoesNotParse = (reason: string): Text => ({
  code: "syntax-error",
  message: `This file does not parse, so the inline functions that come from it cannot be read: ${sentence(reason)}`,
  help: "Mend the syntax here, or leave the file out with the `exclude` option.",
});

export const tsconfigNotReadable = (reason: string): Text => ({
  code: "syntax-error",
  message: `This tsconfig cannot be read, so imports cannot be resolved: ${sentence(reason)}`,
  help: "Mend it here, or name another one with the `tsconfig` option.",
});

/** The same, for a file with no sign of inline functions, whose build it must not stop. */
export const tsconfigIsSkipped = ({ message, help }: Text): Text => ({
  code: "tsconfig-not-readable",
  message: `${message} Calls of inline functions that are imported through its \`paths\` stay calls.`,
  help,
});

const CALLS_STAY = "Its inline functions stay calls, and those that need expanding will throw.";

export const libraryOfNewerFormat = (sidecar: string, version: number, known: number): Text => ({
  code: "library-not-usable",
  message: `${sidecar} has format ${version}, and this inline-ts reads formats up to ${known}. ${CALLS_STAY}`,
  help: "Update inline-ts, or install an older release of the library.",
});

export const libraryDoesNotMatch = (sidecar: string, code: string): Text => ({
  code: "library-not-usable",
  message: `${sidecar} does not match ${code}, which has changed since the library was built. ${CALLS_STAY}`,
  help: "Install the library again. If it is yours, build it with `library` and publish the output unchanged.",
});

export const libraryDataDamaged = (sidecar: string): Text => ({
  code: "library-not-usable",
  message: `${sidecar} is damaged: it is not the data that the \`library\` option writes. ${CALLS_STAY}`,
  help: "Install the library again. If it is yours, build it again with `library`.",
});
