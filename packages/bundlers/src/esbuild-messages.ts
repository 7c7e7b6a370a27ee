// Messages that arise when esbuild's build is over. Of those that `onEnd` returns, a context prints all and `build()` none.
import type { BuildResult, Message, OnEndResult, PluginBuild } from "esbuild";
import type { Diagnostic } from "@inline-ts/core";
import { NAME } from "./shared/plugin";

export interface LateMessage {
  severity: Diagnostic["severity"];
  id: string;
  text: string;
  detail?: Diagnostic;
}

type Announcer = (outcome: BuildResult, messages: LateMessage[]) => Promise<OnEndResult>;

/** Gives a function that shows the messages of one build or rebuild, and whose result `onEnd` must return. */
export function createAnnouncer({ esbuild, initialOptions }: PluginBuild): Announcer {
  let builds = 0;

  async function print(messages: Message[], kind: "error" | "warning"): Promise<void> {
    const { logLevel, color = process.stderr.isTTY === true } = initialOptions;
    if (messages.length === 0 || logLevel === "silent" || (logLevel === "error" && kind === "warning")) return;
    process.stderr.write((await esbuild.formatMessages(messages, { kind, color })).join(""));
  }

  return async (outcome, messages) => {
    const [errors, warnings] = ["error", "warn"].map((level) =>
      messages
        .filter(({ severity }) => severity === level)
        .map(({ id, text, detail }): Message => ({ id, text, detail, pluginName: NAME, location: null, notes: [] })),
    );
    outcome.warnings.push(...warnings);
    await print(warnings, "warning");
    // Only returned errors fail a build. Nothing tells a context from `build()` before its second run.
    if (builds++ === 0) await print(errors, "error");
    return { errors };
  };
}
