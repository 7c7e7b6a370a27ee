import type { Text } from "../diagnostics/catalogue";
import type { Answer } from "./oracle";

/** Abandons a question to the type checker, with the message for the user. `answer` catches it. */
export class TypeBailout extends Error {
  constructor(readonly text: Text) {
    super(text.message);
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
