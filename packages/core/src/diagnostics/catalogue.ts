import type { Cure } from "./fix";

/** An error fails the build. An `info` shows only in `inline-ts check` and in the report. */
export type Severity = "error" | "warn" | "info";

export interface Entry {
  severity: Severity;
  when: string;
  /** What happens if an error is turned down: `null` if it cannot be, absent if it is no error. */
  fallback?: string | null;
}

/** Every diagnostic code. The wording of the messages is in `texts/`. */
export const catalogue = {
  "inline-parameter-escapes": {
    severity: "error",
    when: "An inline parameter is used as a value.",
    fallback: "The parameter acts as `@noinline`.",
  },
  "needs-crossinline": {
    severity: "error",
    when: "An inline parameter is called from a closure.",
    fallback: "The parameter acts as `@crossinline`.",
  },
  "inline-cycle": { severity: "error", when: "Inline functions reach themselves.", fallback: "Those calls stay." },
  "expansion-too-large": {
    severity: "error",
    when: "One call would grow past `maxExpansion`.",
    fallback: "The call stays.",
  },
  "bad-annotation": {
    severity: "error",
    when: "A tag names nothing, contradicts another, lacks `@inline`, or marks what cannot be inlined.",
    fallback: "The tag is ignored.",
  },
  "outer-not-allowed": {
    severity: "error",
    when: "A lambda with `outer.*` is not pasted in place, or the jump has no target.",
    fallback: null,
  },
  "outer-return-type": {
    severity: "error",
    when: "The value of `outer.return` does not fit the target's return type.",
    fallback: "The value is unchecked.",
  },
  "type-not-reified": { severity: "error", when: "An erased type parameter reaches a marker.", fallback: null },
  "type-not-supported": {
    severity: "error",
    when: "A type has no such run-time form, or does not resolve.",
    fallback: null,
  },
  "inline-member-overridden": {
    severity: "error",
    when: "A subclass or an assignment replaces an inline member.",
    fallback: null,
  },
  "marker-not-compiled": {
    severity: "error",
    when: "The template of a component calls a marker or a reified function.",
    fallback: null,
  },
  "budget-exceeded": { severity: "error", when: "Growth is over `budget`.", fallback: "The build passes." },
  "syntax-error": { severity: "error", when: "A file that has to be read does not parse.", fallback: null },
  "input-too-large": {
    severity: "error",
    when: "A file is larger or more deeply nested than the limits.",
    fallback: "The file is left as it is.",
  },
  "internal-error": { severity: "error", when: "A fault in inline-ts itself.", fallback: null },
  "call-not-inlined": { severity: "warn", when: "A call, or a lambda of it, stays as it is." },
  "lambda-not-inlined": {
    severity: "warn",
    when: "A lambda in an object or a rest parameter is called, and stays a function.",
  },
  "type-argument-needed": { severity: "warn", when: "typia infers a type from code that has to be expanded." },
  "tag-ignored": { severity: "warn", when: "A tag can have no effect where it stands, or is misspelt." },
  "hidden-exports-visible": {
    severity: "warn",
    when: "A namespace object that has hidden exports is used as a value.",
  },
  "lambda-copied": { severity: "warn", when: "A large lambda is pasted more than once." },
  "library-not-usable": {
    severity: "warn",
    when: "A library's inline data is of a newer format, or does not match its code.",
  },
  "tsconfig-not-readable": {
    severity: "warn",
    when: "A tsconfig does not parse, and a file that seems to need no work has imports that it may redirect.",
  },
  "tsconfig-not-found": {
    severity: "warn",
    when: "The `tsconfig` option names no file, and an import does not resolve without it.",
  },
  "host-cache-stale": {
    severity: "warn",
    when: "The tool that runs the Babel plugin will keep a caller's output when another file changes.",
  },
  "large-inline-function": { severity: "info", when: "A large body is expanded at many sites." },
  "large-caller": { severity: "info", when: "Expansions make a function so large that V8 may not optimise it." },
  "cold-expansion": { severity: "info", when: "Expansions in branches take a small function past what V8 inlines." },
  "nothing-to-inline": { severity: "info", when: "Inlining a function removes no lambda or object." },
} as const satisfies Record<string, Entry>;

/** The stable name of a diagnostic, such as `"call-not-inlined"`. */
export type Code = keyof typeof catalogue;

/** The words of one diagnostic: what is wrong and why, then the edit that fixes it. */
export interface Text {
  code: Code;
  message: string;
  help: string;
  /** The name of the `Reason` that the message gives. */
  reason?: string;
  cure?: Cure;
}
