/** What would end a diagnostic, as the code that finds the fault knows it. `analyze/fixes.ts` makes a `Fix` of it. */
export type Cure =
  | {
      kind: "add tag";
      tag: "noinline" | "crossinline" | "reified";
      /** A parameter or a type parameter. */
      name: string;
      /** Where it is declared, if that may not be in a function around the diagnostic. */
      declaredAt?: { file: string; offset: number };
    }
  /** `written` is the first such word from the start of the diagnostic. */
  | { kind: "respell"; written: string; meant: string };

/** Replaces a range of a file's text, in UTF-16 offsets. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** A quick fix: one edit of the diagnostic's file. */
export interface Fix extends TextEdit {
  title: string;
}
