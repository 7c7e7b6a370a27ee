import fs from "node:fs";
import {
  HostSession,
  OptionsError,
  printDiagnostics,
  reportAtExit,
  type InlineOptions,
  type InlinerHost,
} from "@inline-ts/core";
import {
  changedByEarlierHook,
  isTypeScript,
  libraryNeedsModules,
  withInlineMap,
  withoutByteOrderMark,
} from "@inline-ts/core/internal";
import type { Outcome } from "./last-start";

export function createSession(options: InlineOptions | undefined, resolve: InlinerHost["resolve"]): HostSession {
  const session = new HostSession(options, { cwd: process.cwd(), resolve });
  if (session.options.library) throw new OptionsError(libraryNeedsModules);
  return session;
}

/** `watch` hears of the dependencies before an error is thrown, so that fixing another file starts the program again. */
export function expand(
  session: HostSession,
  file: string,
  read: () => string,
  isModule: boolean,
  watch: (files: string[]) => void,
): Outcome {
  if (!session.includes(file)) return { dependencies: [] };
  const input = read();
  const code = withoutByteOrderMark(input);
  const result = session.transform(code, file, { isModule });
  const { map, dependencies, diagnostics } = result;
  watch(dependencies);
  if (map && isTypeScript(file) && code !== withoutByteOrderMark(fs.readFileSync(file, "utf8"))) {
    throw new OptionsError(changedByEarlierHook(file));
  }
  reportAtExit(session, file, result);
  printDiagnostics(file, diagnostics, session.root);
  const isReported = session.measures || diagnostics.some(({ severity }) => severity !== "info");
  return { input, output: map ? withInlineMap(result.code, map) : undefined, dependencies, isReported };
}
