// The only way for a user's names and literals into generated code.
import type { Literal, ValuePath } from "../shape";

export function literalCode(value: Literal): string {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value).replace(/[<\u2028\u2029]/g, (character, at: number, text: string) =>
    // An inline script would end at `</script`.
    character === "<" && !/[/!]/.test(text[at + 1])
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function keyCode(key: string | ValuePath): string {
  return typeof key === "string" ? literalCode(key) : pathCode(key);
}

/** What follows an object to read a property: `.name` or `["odd name"]`. */
export function accessCode(key: string | ValuePath): string {
  return typeof key === "string" && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${keyCode(key)}]`;
}

/** Every object inherits a `__proto__`, so that one counts only as an own property. */
export function readCode(object: string, key: string | ValuePath): string {
  const read = object + accessCode(key);
  return key === "__proto__" ? `(${hasCode(object, key)} ? ${read} : undefined)` : read;
}

export function hasCode(object: string, key: string | ValuePath): string {
  return key === "__proto__"
    ? `Object.prototype.hasOwnProperty.call(${object}, "__proto__")`
    : `${keyCode(key)} in Object(${object})`;
}

export function pathCode([root, ...names]: ValuePath): string {
  return root + names.map(accessCode).join("");
}

/** Conditions here are always safe as operands of `&&`, so only `anyOf` needs parentheses. */
export function allOf(conditions: string[]): string {
  return conditions.filter((it) => it !== "true").join(" && ") || "true";
}

const OPPOSITES: Record<string, string> = { "===": "!==", "!=": "==" };

/** A statement that runs unless the condition holds, or none if it always holds. */
export function unless(condition: string, statement: string): string[] {
  if (condition === "true") return [];
  const end = statement.endsWith("}") ? "" : ";";
  const [, left, operator, right] = /^((?:typeof )?[\w$.[\]]+) (===|!=) ([\w"]+)$/.exec(condition) ?? [];
  return [`if (${operator ? `${left} ${OPPOSITES[operator]} ${right}` : `!(${condition})`}) ${statement}${end}`];
}

export function anyOf(conditions: string[]): string {
  return conditions.length > 1 ? `(${conditions.join(" || ")})` : (conditions[0] ?? "false");
}
