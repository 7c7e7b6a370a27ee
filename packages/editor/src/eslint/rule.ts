import path from "node:path";
import type { Rule } from "eslint";
import { EditorSession, OptionsError, type Diagnostic, type InlineOptions } from "@inline-ts/core";
import { memo, realPathOf } from "@inline-ts/core/internal";
import { shownIn } from "../message";
import { UnsavedTexts } from "./unsaved";

const unsaved = new UnsavedTexts();
/** By folder and options. */
const sessions = new Map<string, EditorSession>();

function diagnose({ cwd, options, sourceCode: { text } }: Rule.RuleContext, file: string): Diagnostic[] {
  const real = realPathOf(file);
  if (unsaved.note(real, text)) for (const session of sessions.values()) session.invalidate(real);
  const create = (): EditorSession =>
    new EditorSession(options[0] as InlineOptions | undefined, { cwd, readFile: (other) => unsaved.textOf(other) });
  return memo(sessions, JSON.stringify([cwd, options]), create).diagnose(text, file);
}

function report(context: Rule.RuleContext, file: string, diagnostic: Diagnostic): void {
  const { sourceCode } = context;
  const { start, end, message } = shownIn(file, diagnostic);
  const { fix } = diagnostic;
  // As data, so that ESLint reads no `{{ name }}` in the user's code as a placeholder.
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    messageId: "text",
    data: { text: message },
    suggest: fix && [
      {
        messageId: "text",
        data: { text: fix.title },
        fix: (fixer) => fixer.replaceTextRange([fix.start, fix.end], fix.text),
      },
    ],
  });
}

/** The rule `inline-ts/diagnostics`. Its fixes are suggestions, since each is a choice that `--fix` should not make. */
export const diagnostics: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Report the errors and warnings of inline-ts" },
    hasSuggestions: true,
    messages: { text: "{{ text }}" },
    // The engine checks the options, and names the nearest valid one.
    schema: [{ type: "object" }],
  },
  create: (context) => ({
    Program() {
      // A block of code that a processor cut out of a file is no module of the build.
      if (context.filename !== context.physicalFilename) return;
      const file = path.resolve(context.cwd, context.filename);
      try {
        for (const diagnostic of diagnose(context, file)) report(context, file, diagnostic);
      } catch (fault) {
        // A rule that throws takes the messages of all other rules with it.
        const text =
          fault instanceof OptionsError
            ? fault.message
            : `internal-error: inline-ts could not check this file, through a fault of its own: ${fault}`;
        context.report({ loc: { line: 1, column: 0 }, messageId: "text", data: { text } });
      }
    },
  }),
};
