// Most edits are to the body of a function. If the function states its return type, no other file's types can change.
import type * as t from "@babel/types";
import { fingerprint } from "../../base/fingerprint";
import { isTypeScript } from "../../files/extensions";
import { isFunction } from "../../syntax/kinds";
import { MAX_LENGTH, parseText } from "../../syntax/parse";
import { walk } from "../../syntax/walk";

/** Stands for a file's text without such bodies. Gives `undefined` if any of the text may count. */
export function fingerprintOfDeclarations(file: string, text: string): string | undefined {
  if (!isTypeScript(file) || text.length > MAX_LENGTH) return undefined;
  const bodies: t.Node[] = [];
  let hasLet = false;
  try {
    walk(parseText(text, file, true).program, (node) => {
      // The narrowing of a `let` in a closure depends on whether any function assigns to it.
      if (node.type === "VariableDeclaration" && node.kind === "let") hasLet = true;
      if (isFunction(node) && node.returnType) bodies.push(node.body);
      return !isFunction(node);
    });
  } catch {
    // The checker may read anything into a text that does not parse.
    return undefined;
  }
  if (hasLet) return undefined;
  bodies.sort((a, b) => a.start! - b.start!);
  const starts = [0, ...bodies.map(({ end }) => end!)];
  return fingerprint(
    JSON.stringify(starts.map((start, index) => text.slice(start, bodies[index]?.start ?? undefined))),
  );
}
