const METHOD = /[{};,/)]\s*(?:[a-z]+ +){0,3}\*? ?([\w$]+)(?=(?:<[^;(]{1,200})?\([^;]{0,400}?\)\s*[:{])/g;
const STATEMENT_WORDS = new Set(["if", "for", "while", "switch", "catch", "function", "constructor", "return"]);
const WORD_CHARACTER = /[\w$]/;

/** The names of what looks like a method or an accessor: the members that one more tag would make inline. */
export function scanMethodNames(text: string): string[] {
  const names = new Set<string>();
  for (const [head, name] of text.matchAll(METHOD)) {
    if (!STATEMENT_WORDS.has(name) && !head.includes("function")) names.add(name);
  }
  return [...names];
}

/** The names that follow a dot, with repeats. */
export function scanAccessedNames(text: string): string[] {
  return text.match(/\.[a-zA-Z_$][\w$]*/g)?.map((access) => access.slice(1)) ?? [];
}

/** Whether `name` is in the text, other than as a part of a longer name. */
export function mentions(text: string, name: string): boolean {
  if (name === "") return false;
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1)) && !WORD_CHARACTER.test(text.charAt(at + name.length))) return true;
  }
  return false;
}

/** Whether an exported `const`, `let` or `var` may declare `name` in a pattern or after its first declarator. */
export function mayDeclareInList(text: string, name: string): boolean {
  if (!mentions(text, name) || !/\b(?:const|let|var)\b/.test(text)) return false;
  const escaped = name.replace(/[^\w]/g, "\\$&");
  return new RegExp(String.raw`(?:[,:[{/\n]|\.\.\.)[ \t]*${escaped}\s*(?:[,:;=}\]/!]|$)`, "m").test(text);
}

export function hasConstEnum(text: string): boolean {
  return /\bconst\s+enum\b/.test(text);
}

export function hasSubclass(text: string): boolean {
  return /\bclass\b[^{;]{0,400}\bextends\b/.test(text);
}

export function hasHiddenExport(text: string): boolean {
  return /\b__inline_[\w$]+_[\da-f]{6}\b/.test(text);
}
