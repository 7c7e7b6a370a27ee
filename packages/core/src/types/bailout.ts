import type { Text } from "../diagnostics/catalogue";
import type { Answer } from "./oracle";

/** Ends a question from any depth, with the words for the user. */
export class TypeBailout extends Error {
  readonly text: Text;

  constructor(text: Text) {
    super(text.message);
    this.text = text;
  }
}

export function answer<T>(compute: () => T): Answer<T> {
  try {
    return { ok: true, value: compute() };
  } catch (error) {
    if (error instanceof TypeBailout) return { ok: false, text: error.text };
    throw error;
  }
}
