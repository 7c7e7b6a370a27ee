import path from "node:path";
import type { Compiler } from "webpack";
import { HostSession } from "@inline-ts/core";
import { threadLoaderIsSkipped } from "@inline-ts/core/internal";
import { fileOf } from "../shared/module-id";
import { NAME, plainError } from "../shared/plugin";

const FOLDER = `${path.sep}thread-loader${path.sep}`;

/** thread-loader sends the options of all later loaders to another process, where the function in ours cannot go. */
export function skipThreadLoader(compiler: Compiler, session: HostSession): void {
  // Rspack shows no loaders here, and has threads of its own.
  if ("rspack" in compiler) return;
  compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    let hasWarned = false;
    normalModuleFactory.hooks.afterResolve.tap(NAME, ({ createData: { loaders = [], resource = "" } }) => {
      const index = loaders.findIndex(({ loader }) => loader.includes(FOLDER));
      if (index < 0 || !session.includes(fileOf(resource) ?? "")) return;
      loaders.splice(index, 1);
      if (!hasWarned) compilation.warnings.push(plainError(threadLoaderIsSkipped));
      hasWarned = true;
    });
  });
}
