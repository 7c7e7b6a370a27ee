#!/usr/bin/env node
import { CommanderError } from "commander";
import { OptionsError } from "@inline-ts/core";
import { UnsupportedCompilerError } from "@inline-ts/ts-transformer/program";
import { createCommandLine } from "./command-line";
import { Exit } from "./exit";
import { progress } from "./output/progress";

// `inline-ts expand big.ts | head` closes the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  console.error(`inline-ts: Cannot write the output: ${error.message}.`);
  process.exit(Exit.WrongCall);
});

try {
  createCommandLine().parse();
} catch (error) {
  progress.clear();
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? Exit.Success : Exit.WrongCall;
  } else if (error instanceof OptionsError || error instanceof UnsupportedCompilerError) {
    console.error(`inline-ts: ${error.message.replace(/^inline-ts: /, "")}`);
    process.exitCode = Exit.WrongCall;
  } else {
    throw error;
  }
}
