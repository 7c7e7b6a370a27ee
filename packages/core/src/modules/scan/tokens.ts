const WORD = String.raw`(?:[\p{ID_Continue}$#\u200c\u200d]|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]{1,6}\})+`;
const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
const SPACE_OR_COMMENT = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const TOKEN = new RegExp(`(${WORD})|(${STRING})|[^]`, "uy");
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|\r?\n|([^]))/gi;

/** Reads a few tokens from any offset. It knows no templates or regular expressions, so it is for heads of statements. */
export class Tokens {
  kind: "word" | "string" | "sign" | "end" = "end";
  /** Without quotes and escapes. */
  value = "";
  start = 0;
  end: number;

  constructor(
    private readonly text: string,
    offset: number,
  ) {
    this.end = offset;
    this.next();
  }

  /** Gives the value of the current token and moves on. */
  next(): string {
    const { text, value } = this;
    SPACE_OR_COMMENT.lastIndex = this.start = this.end;
    while (SPACE_OR_COMMENT.test(text)) this.start = SPACE_OR_COMMENT.lastIndex;
    TOKEN.lastIndex = this.start;
    const match = TOKEN.exec(text);
    this.kind = !match ? "end" : match[1] ? "word" : match[2] ? "string" : "sign";
    this.value = !match ? "" : unescape(match[2] ? match[2].slice(1, -1) : match[0]);
    this.end = this.start + (match?.[0].length ?? 0);
    return value;
  }

  /** Whether the current token is this word or sign. */
  is(value: string): boolean {
    return this.value === value && this.kind !== "string";
  }

  /** Moves past this word or sign, if it is the current token. */
  take(value: string): boolean {
    const isThere = this.is(value);
    if (isThere) this.next();
    return isThere;
  }

  isWord(): boolean {
    return this.kind === "word";
  }

  isString(): boolean {
    return this.kind === "string";
  }

  isName(): boolean {
    return this.isWord() || this.isString();
  }
}

function unescape(raw: string): string {
  if (!raw.includes("\\")) return raw;
  return raw.replace(ESCAPE, (_all, braced?: string, unit?: string, byte?: string, other?: string) => {
    const hex = braced ?? unit ?? byte;
    return hex ? String.fromCodePoint(parseInt(hex, 16)) : (other ?? "");
  });
}
