// The cheap test of what is marked, on text that may not be parsed yet. A `false` is sure; `tags.ts` has the exact answer.

export const TAG_NAMES = ["inline", "noinline", "crossinline", "reified"] as const;

export type TagName = (typeof TAG_NAMES)[number];

const ANY_TAG = new RegExp(String.raw`@(?:${TAG_NAMES.join("|")})\b`);

export const hasAnyTag = (text: string): boolean => ANY_TAG.test(text);
export const hasInlineTag = (text: string): boolean => /@inline\b/.test(text);
export const hasReifiedTag = (text: string): boolean => /@reified\b/.test(text);
export const hasSealedTag = (text: string): boolean => /@sealed\b/.test(text);
