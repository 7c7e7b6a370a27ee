import { Tokens } from "../base/tokens";
import { hasInlineTag } from "./filter";

/** What the `@inline` tags of a file may mark. It errs on the side of too much. */
export interface Marks {
  /** Names of bindings, or `"all"` if some tag stands where a scan cannot tell. */
  bindings: ReadonlySet<string> | "all";
  members: ReadonlySet<string>;
}

const MEMBER_MODIFIERS = new Set("public protected private static override readonly async accessor get set".split(" "));
const NO_MARKS: Marks = { bindings: new Set(), members: new Set() };

export function scanMarks(text: string): Marks {
  if (!hasInlineTag(text)) return NO_MARKS;
  const bindings = new Set<string>();
  const members = new Set<string>();
  let isUnsure = /\bexport\s+(?:namespace|module)\b|\bnamespace\s+[\w$.]+\s*\{/.test(text);

  const tag = /@inline\b/g;
  for (let match; (match = tag.exec(text));) {
    const commentEnd = text.indexOf("*/", match.index);
    if (commentEnd < 0) break;
    tag.lastIndex = commentEnd;
    const tokens = new Tokens(text, commentEnd + 2);
    // A decorator's arguments can be any code, so the name behind them is out of a scan's reach.
    if (tokens.is("@")) for (const [, name] of text.matchAll(/([\p{ID_Continue}$]+)["']?\s*[(<=]/gu)) members.add(name);

    const assigned = /^\s*[\w$]+\.prototype\.([\w$]+)/.exec(text.slice(commentEnd + 2, commentEnd + 200));
    if (assigned) members.add(assigned[1]);

    const words = readHead(tokens);
    for (const word of words) bindings.add(word);
    if (words.length > 0 && words.slice(0, -1).every((word) => MEMBER_MODIFIERS.has(word))) members.add(words.at(-1)!);
    if (words.includes("const")) for (const name of laterDeclarators(text, tokens.start)) bindings.add(name);

    // A tag on the function itself, as in `const f = /** @inline */ () => …`, has its name in front.
    const commentStart = text.lastIndexOf("/*", match.index);
    const before = text.slice(Math.max(0, commentStart - 200), commentStart).trimEnd();
    const key = /([\p{ID_Continue}$]+)["']?\s*[=:]$/u.exec(before)?.[1];
    if (key) members.add(key);
    if (words.length === 0 || /(?:[=:(]|\bdefault)$/.test(before)) isUnsure = true;
  }
  return { bindings: isUnsure ? "all" : bindings, members };
}

/** The words up to and with the name: `export async function* name`, `static get name`. */
function readHead(tokens: Tokens): string[] {
  const words: string[] = [];
  while (words.length < 8) {
    if (tokens.isName()) words.push(tokens.next());
    else if (!tokens.take("*") && !tokens.take("[")) break;
  }
  return words;
}

/** The names that may follow in `const a = …, b = …`, up to the next declaration at the start of a line. */
function laterDeclarators(text: string, offset: number): string[] {
  const nextStatement = /^(?:export|const|function)\b/gm;
  nextStatement.lastIndex = offset;
  const statement = text.slice(offset, nextStatement.exec(text)?.index);
  return Array.from(statement.matchAll(/,\s*([\p{ID_Continue}$]+)\s*[=:]/gu), (match) => match[1]);
}
