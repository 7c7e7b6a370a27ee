import { Tokens } from "../../base/tokens";
import type { Link } from "../../syntax/links";
import { append } from "../../base/memo";

/** A mention of another module. */
export interface Request {
  specifier: string;
  /** Offsets of the quoted specifier. */
  start: number;
  end: number;
  /** The exports that it takes as values; `"*"` stands for all. */
  names: string[];
  /** Whether the file passes on something that it takes. */
  isPassedOn: boolean;
  /** Whether it may load the module on the spot. One of types does not, nor does `import()`. */
  mayLoad: boolean;
  /** Whether all that it takes is marked `type`. Some settings still let `import { type A }` load its module. */
  isOfTypes: boolean;
}

/**
 * What a file seems to import and export. Every `import`, `export` and `require` is read as if it were code, so those in
 * comments and strings add to it and nothing can hide one. Only the later names of `export const a = 1, b = 2` and those
 * in patterns are missing.
 */
export interface Statements {
  requests: Request[];
  /** A name with no entries is exported where it is declared. */
  exports: Map<string, readonly Link[]>;
  /** The specifiers of `export *`. */
  stars: string[];
}

interface Renaming {
  name: string;
  alias: string;
  isType?: boolean;
}

const KEYWORD = /\b(?:import|export|require)\b/g;
/** `const name = other;` or `const name = other(`, also with a type, a comment or a path. */
const ALIAS =
  /\b(?:const|let|var)\s+([\w$]+)\s*(?::[^=;\n]+)?=\s*(?:\/\*[^*]*\*\/\s*)?([a-zA-Z_$][\w$]*)[\w$.]*[ \t]*(?:[;,(<\r\n]|as\b|$)/g;
const DEFAULT_FROM = /[\w$]+\s*(?:,\s*(?:\{[^{}]*\}|\*\s*as\s+[\w$]+)\s*)?\bfrom\s*(?="[^"\n]*"|'[^'\n]*')/y;
const DECLARATION_WORDS = new Set(["async", "function", "*", "abstract", "class", "const", "let", "var", "enum"]);
const TYPE_WORDS = new Set(["type", "interface", "declare", "namespace", "module"]);
const DECLARED: readonly Link[] = [];

/** `withTypes` reads what is marked `type` as if it were a value. */
export function scanStatements(text: string, withTypes = false): Statements {
  return new StatementScanner(text, withTypes).scan();
}

class StatementScanner {
  private readonly found: Statements = { requests: [], exports: new Map(), stars: [] };
  private readonly imported: { local: string; name: string; request: Request }[] = [];

  constructor(
    private readonly text: string,
    private readonly withTypes: boolean,
  ) {}

  scan(): Statements {
    const { text } = this;
    for (const { 0: keyword, index } of text.matchAll(KEYWORD)) {
      const tokens = new Tokens(text, index + keyword.length);
      if (keyword === "export") this.readExport(tokens);
      else if (tokens.take("(")) this.readSpecifier(tokens, ["*"], keyword === "require");
      else if (keyword === "import") this.readImport(tokens);
    }
    if (!this.withTypes) this.linkAliases(text);
    this.linkExportedImports();
    // These last for the whole build, and an array that has grown holds spare room.
    return { ...this.found, requests: this.found.requests.slice() };
  }

  private readImport(tokens: Tokens): void {
    if (this.readSpecifier(tokens, [], true)) return;
    // Up to two words come first: `type`, `defer` or the like, and a default binding, which may have any of those names.
    const words: string[] = [];
    while (tokens.isWord() && words.length < 3) words.push(tokens.next());
    const isWhole = tokens.isString() && words.pop() === "from";
    const hasDefault = words.length > 0 && (isWhole || tokens.take(","));
    const bindings = hasDefault ? [{ name: "default", alias: words.pop()! }] : [];
    if (tokens.take("*") && tokens.take("as")) bindings.push({ name: "*", alias: tokens.next() });
    const list = tokens.take("{") ? readList(tokens) : [];
    if (!isWhole && !tokens.take("from")) return;
    const values = words[0] === "type" && !this.withTypes ? [] : [...bindings, ...this.valuesIn(list)];
    const names = values.map(({ name }) => name);
    const request = this.readSpecifier(tokens, names, words[0] !== "type");
    if (!request) return;
    request.isOfTypes ||= list.length > 0 && values.length === 0;
    for (const { name, alias } of values) this.imported.push({ local: alias, name, request });
  }

  private readExport(tokens: Tokens): void {
    const isType = tokens.take("type") && !this.withTypes;
    if (this.readExportOfDefault(tokens)) return;
    if (tokens.take("*")) {
      const alias = tokens.take("as") ? tokens.next() : undefined;
      const request = tokens.take("from") && this.readSpecifier(tokens, isType ? [] : ["*"], !isType, !isType);
      if (!request || isType) return;
      if (alias === undefined) this.found.stars.push(request.specifier);
      else this.addExport(alias, { name: "*", from: request.specifier });
    } else if (tokens.take("{")) {
      const written = readList(tokens);
      const list = isType ? [] : this.valuesIn(written);
      const names = list.map(({ name }) => name);
      const request = tokens.take("from") ? this.readSpecifier(tokens, names, !isType, true) : undefined;
      if (request) request.isOfTypes ||= written.length > 0 && list.length === 0;
      for (const { name, alias } of list) this.addExport(alias, { name, from: request?.specifier });
    } else {
      const isDefault = tokens.take("default");
      while (tokens.take("("));
      while (DECLARATION_WORDS.has(tokens.value) || TYPE_WORDS.has(tokens.value)) {
        // A binding may be named `type` or `async`.
        const word = tokens.next();
        if (!DECLARATION_WORDS.has(word) || word === "async") this.addDeclaration(word, isDefault);
      }
      if (isDefault || tokens.isWord()) this.addDeclaration(tokens.value, isDefault);
    }
  }

  /** The proposal `export name from "m"`, after whose name a list or a namespace may come. */
  private readExportOfDefault(tokens: Tokens): boolean {
    DEFAULT_FROM.lastIndex = tokens.start;
    if (!DEFAULT_FROM.test(this.text)) return false;
    const request = this.readSpecifier(new Tokens(this.text, DEFAULT_FROM.lastIndex), ["default"], true, true);
    if (request) this.addExport(tokens.next(), { name: "default", from: request.specifier });
    return !tokens.take(",");
  }

  private readSpecifier(tokens: Tokens, names: string[], mayLoad: boolean, isPassedOn = false): Request | undefined {
    if (!tokens.isString()) return undefined;
    const { value: specifier, start, end } = tokens;
    const request = { specifier, start, end, names, isPassedOn, mayLoad, isOfTypes: !mayLoad && names.length === 0 };
    this.found.requests.push(request);
    return request;
  }

  private valuesIn(list: Renaming[]): Renaming[] {
    return this.withTypes ? list : list.filter(({ isType }) => !isType);
  }

  private addDeclaration(name: string, isDefault: boolean): void {
    if (isDefault) this.addExport("default", { name });
    else if (!this.found.exports.has(name)) this.found.exports.set(name, DECLARED);
  }

  private addExport(exported: string, entry: Link): void {
    const entries = this.found.exports.get(exported);
    if (entries?.length) (entries as Link[]).push(entry);
    else this.found.exports.set(exported, [entry]);
  }

  /** `export const a = b` may pass on `b` as `export { b as a }` does, and so may a function that `b(…)` makes. */
  private linkAliases(text: string): void {
    if (this.found.exports.size === 0) return;
    const aliases = new Map(Array.from(text.matchAll(ALIAS), ([, alias, name]) => [alias, name]));
    for (const [exported, entries] of aliases.size > 0 ? this.found.exports : []) {
      const locals = new Set([exported, ...entries.flatMap(({ name, from }) => (from === undefined ? name : []))]);
      for (const local of locals) {
        const name = aliases.get(local);
        if (name === undefined || locals.has(name)) continue;
        locals.add(name);
        this.addExport(exported, { name });
      }
    }
  }

  /** `import { a } from "m"; export { a }` passes on `a` as `export { a } from "m"` does. */
  private linkExportedImports(): void {
    const locals = new Map<string, string[]>();
    for (const [exported, entries] of this.found.exports) {
      for (const { name, from } of entries) if (from === undefined) append(locals, name, exported);
    }
    for (const { local, name, request } of this.imported) {
      for (const exported of locals.get(local) ?? []) {
        request.isPassedOn = true;
        this.addExport(exported, { name, from: request.specifier });
      }
    }
  }
}

/** The entries of `a, b as c, type D }`. */
function readList(tokens: Tokens): Renaming[] {
  const list: Renaming[] = [];
  do {
    const parts: string[] = [];
    while (tokens.isName() && parts.length < 4) parts.push(tokens.next());
    // An even count has `type` in front.
    const isType = parts.length % 2 === 0;
    if (parts.length > 0) list.push({ name: parts[isType ? 1 : 0], alias: parts[parts.length - 1], isType });
  } while (tokens.take(","));
  tokens.take("}");
  return list;
}
