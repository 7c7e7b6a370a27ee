import { distance } from "fastest-levenshtein";
import { TAG_NAMES, type TagName } from "./filter";

/** A word after `@` that is one of our tags, or was probably meant to be. */
export interface Mention {
  written: string;
  meant: TagName;
  /** The offset of the `@`. */
  index: number;
}

// The first letter must be right, which rules out `@online`.
const CANDIDATE = /@(?<![^\s*/]@)([cinr][a-z_-]{4,12})(?![\w/@-])/gi;

const sorted = (word: string): string => [...word].sort().join("");

/** Whether `word` is `name` but for case, a dash, one letter, or two letters in each other's place. */
function resembles(word: string, name: string): boolean {
  const letters = word.toLowerCase().replace(/[_-]/g, "");
  const edits = distance(letters, name);
  return edits < 2 || (edits === 2 && sorted(letters) === sorted(name));
}

export function mentionsOfTags(text: string): Mention[] {
  return [...text.matchAll(CANDIDATE)].flatMap(({ 1: written, index }) => {
    const meant = TAG_NAMES.find((name) => resembles(written, name));
    return meant ? [{ written, meant, index }] : [];
  });
}
