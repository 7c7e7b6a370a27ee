// Messages that reach esbuild when its build is over.
import type { BuildResult, Message, PluginBuild } from "esbuild";
import type { Diagnostic } from "../../core/src";
import { NAME } from "./shared/unplugin";

export function lateMessage(diagnostic: Diagnostic, text: string): Message {
  return { id: diagnostic.code, pluginName: NAME, text, location: null, notes: [], detail: diagnostic };
}

/** Of the warnings that `onEnd` returns, a context prints all and `build()` none. So we print them, under both. */
export async function warnAtEnd(build: PluginBuild, outcome: BuildResult, warnings: Message[]): Promise<void> {
  outcome.warnings.push(...warnings);
  const { logLevel, color = process.stderr.isTTY === true } = build.initialOptions;
  if (warnings.length === 0 || logLevel === "silent" || logLevel === "error") return;
  const texts = await build.esbuild.formatMessages(warnings, { kind: "warning", color });
  process.stderr.write(texts.join(""));
}
