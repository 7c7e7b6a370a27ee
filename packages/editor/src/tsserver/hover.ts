import type { CallInfo } from "@inline-ts/core";

const MOST_LINES = 40;

function shortened(code: string): string {
  const lines = code.split("\n");
  const rest = lines.length - MOST_LINES;
  return rest > 1 ? [...lines.slice(0, MOST_LINES), `// … and ${rest} more lines`].join("\n") : code;
}

/** The Markdown for a hover. All of it is in one block of code, where the user's names and strings stay text. */
export function describeCall({ expansions, kept }: CallInfo): string {
  const text = [
    ...kept.map(({ name, isLambda, reason }) => {
      const what = isLambda ? `a lambda of ${name} stays a function` : `${name} stays a call`;
      return `// inline-ts: ${what}, because ${reason}`;
    }),
    ...expansions.flatMap(({ name, code, bytesAdded }) => [
      `// inline-ts: ${name} is expanded here, ${bytesAdded < 0 ? "" : "+"}${bytesAdded} B`,
      shortened(code) || "// Nothing is left of it.",
    ]),
  ].join("\n");
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `\n\n${fence}ts\n${text}\n${fence}\n`;
}
