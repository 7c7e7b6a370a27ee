const WORD = String.raw`(?:[\p{ID_Continue}$#\u200c\u200d]|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]{1,6}\})+`;
const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
const SPACE_OR_COMMENT = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const PLAIN_TOKEN = /[\w$]+(?![\w$#\\\x80-\uffff])|"[^"\\\n]*"|[{},*(;=]/y;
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
    this.start = text[this.end] === " " ? this.end + 1 : this.end;
    if (!this.readPlainToken()) this.readAnyToken();
    return value;
  }

  /** Nearly all tokens are plain ASCII after at most one space, and these take a fraction of the time. */
  private readPlainToken(): boolean {
    const { text, start } = this;
    PLAIN_TOKEN.lastIndex = start;
    if (!PLAIN_TOKEN.test(text)) return false;
    this.end = PLAIN_TOKEN.lastIndex;
    this.kind = text[start] === '"' ? "string" : "{},*(;=".includes(text[start]) ? "sign" : "word";
    this.value = this.kind === "string" ? text.slice(start + 1, this.end - 1) : text.slice(start, this.end);
    return true;
  }

  private readAnyToken(): void {
    const { text } = this;
    SPACE_OR_COMMENT.lastIndex = this.start;
    while (SPACE_OR_COMMENT.test(text)) this.start = SPACE_OR_COMMENT.lastIndex;
    TOKEN.lastIndex = this.start;
    const match = TOKEN.exec(text);
    this.kind = !match ? "end" : match[1] ? "word" : match[2] ? "string" : "sign";
    this.value = !match ? "" : unescape(match[2] ? match[2].slice(1, -1) : match[0]);
    this.end = this.start + (match?.[0].length ?? 0);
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
