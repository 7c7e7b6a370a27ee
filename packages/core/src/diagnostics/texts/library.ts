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
