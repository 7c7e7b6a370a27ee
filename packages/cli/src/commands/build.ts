import fs from "node:fs";
import { sidecarPathOf } from "@inline-ts/core/internal";
import { reasonOf } from "@inline-ts/core/report";
import { Exit, UsageError } from "../exit";
import type { Flags } from "../flags";
import { openToolchain } from "../open-toolchain";
import { isError } from "../output/findings";
import { print, shown, tally } from "../output/print";
import type { Toolchain } from "../project/toolchain";

/** `inline-ts build`: as `tspc -p`, or as `tspc --build` for a project with references. */
export function build(flags: Flags): Exit {
  const named = Array.isArray(flags.build) ? flags.build : [];
  if (named.length > 0 && flags.project) throw new UsageError("Name the projects after either -b or -p.");
  const toolchains = (named.length > 0 ? named : [flags.project]).map((project) => openToolchain(flags, project));
  if (flags.clean || flags.watch) {
    for (const toolchain of toolchains) {
      if (flags.clean) clean(toolchain);
      else toolchain.watch();
    }
    return Exit.Success;
  }

  const findings = toolchains.flatMap((toolchain) => toolchain.build());
  if (findings.length > 0) print(`Found ${tally(findings)}.`);
  return findings.some(isError) ? Exit.ErrorsInCode : Exit.Success;
}

function clean(toolchain: Toolchain): void {
  for (const file of toolchain.outputs().flatMap((output) => [output, sidecarPathOf(output)])) {
    try {
      fs.rmSync(file, { force: true });
    } catch (error) {
      throw new UsageError(`Cannot delete ${shown(file)}: ${reasonOf(error)}.`);
    }
  }
}
