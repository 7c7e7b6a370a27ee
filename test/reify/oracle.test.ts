// The questions about bindings, members and `outer.return`.
import ts from "typescript";
import { createSidecar } from "../../dist/core/src/graph/library/write";
import { evaluate, functionText, MARKERS, typedProject, valueOf } from "./ask";

function lazily<T>(make: () => T): () => T {
  let made: T;
  return () => (made ??= make());
}

describe("bind", () => {
  const rows = [
    ["name<number>(1)", "number"],
    ["name('text')", "string"],
    ["name([new Order()])", "Order[]"],
    ["name('a' as const)", '"a"'],
    ["name<Order>", "Order"],
    ["handler((_: Order | null) => {})", "Order | null"],
    ["const expected: Order[] = «make()»", "Order[]"],
    ["fallback()", "Date"],
    ["second<1>()", "1[]"],
    ["overloaded(1, true)", "boolean"],
  ];
  const refusals = [
    ["«make()»;;", "type-not-supported", "Nothing here says what `T` of `make` is"],
    ["name(missing)", "type-not-supported", "does not resolve"],
    ["function plain<U>() { «make<U[]>()» }", "type-not-reified", "Mark `plain` with `/** @inline @reified U */`"],
    [
      "/** @inline */ const arrow = <U,>() => «make<{ u: U }>()»",
      "type-not-reified",
      "Add `@reified U` to the comment of `arrow`",
    ],
    ["class Holder<U> { get() { «make<Partial<U>>()» } }", "type-not-reified", "`U` of `Holder` is erased"],
  ];
  const main = lazily(() =>
    typedProject({
      "main.ts": `${MARKERS}
        import { page } from "./page.js";
        class Order { id = 1 }
        function name<T>(_: T) { return typeName<T /* name */>(); }
        function handler<T>(_: (it: T) => void) { return typeName<T /* handler */>(); }
        function make<T>(): T { return typeName<T /* make */>() as T; }
        function fallback<T = Date>() { return typeName<T /* fallback */>(); }
        function second<A, T = A[]>() { return typeName<T /* second */>(); }
        function overloaded<T>(a: T): string;
        function overloaded<T>(a: number, b: T): string;
        function overloaded<T>(...all: T[]) { return typeName<T /* overloaded */>(); }
        function pages<U>(value: unknown) { return page<Partial<U> | null>(value); }
        pages<{ n: 1 }>(0);
        ${[...rows, ...refusals].map(([text]) => `${text.replace(/[«»]/g, "")};`).join("\n")}`,
      "page.ts": `${MARKERS}
        interface Page<T> { items: T[]; first: T extends null ? never : T }
        export function page<T>(value: unknown) { return is<Page<T>>(value); }`,
    }).open(),
  );
  const parameters = { fallback: "fallback<«T» = Date", second: "A, «T» = A", overloaded: "overloaded<«T»>(..." };

  function bind(call: string) {
    const { oracle, span } = main();
    const name = /\w+/.exec(call.split("«").at(-1))[0];
    const typeParameters = [span(parameters[name] ?? `function ${name}<«T»>`)];
    return { name, answer: oracle.bind(span(call), { name, typeParameters }, undefined) };
  }

  test.each(rows)("%s gives %s", (call, type) => {
    const { name, answer } = bind(call);
    expect(JSON.parse(valueOf(main().marker(`typeName<T /* ${name} */>()`, valueOf(answer))).expression)).toBe(type);
  });

  test.each(refusals)("%s is refused", (call, code, words) => {
    const { text } = bind(call).answer;
    expect(text.code).toBe(code);
    expect(`${text.message} ${text.help}`).toContain(words);
  });

  test("hands a type on inside other types, across files", () => {
    const { oracle, span, marker } = main();
    const outer = oracle.bind(span("pages<{ n: 1 }>(0)"), { name: "pages", typeParameters: [span("pages<«U»>")] });
    const page = { name: "page", typeParameters: [span("page<«T»>", "page.ts")] };
    const inner = oracle.bind(span("page<Partial<U> | null>(value)"), page, valueOf(outer));
    const [is] = evaluate("", [functionText(valueOf(marker("is<Page<T>>(value)", valueOf(inner), "page.ts")))]);
    expect(is({ items: [null, {}], first: { n: 1 } })).toBe(true);
    expect(is({ items: [{ n: 2 }], first: {} })).toBe(false);
    expect(is({ items: [], first: null })).toBe(false);
  });
});

describe("references", () => {
  const main = lazily(() =>
    typedProject({
      "main.ts": `${MARKERS}
        import type { Renamed, Holder } from "./classes.js";
        import type { Client, Options } from "client";
        classOf<Renamed>(); classOf<Holder["hidden"]>(); classOf<Holder["pool"]>();
        classOf<Client>(); classOf<Options["internal"]>();`,
      "classes.ts": `import type { Pool } from "client";
        class Original {} class Hidden {}
        export { Original as Renamed };
        export interface Holder { hidden: Hidden; pool: Pool }`,
      "node_modules/client/package.json": { name: "client", types: "index.d.ts" },
      "node_modules/client/index.js": "exports.Client = class {};\nexports.Pool = class {};",
      "node_modules/client/index.d.ts": `export declare class Client {} export declare class Pool {}
        declare class Internal {} export interface Options { internal: Internal } export {};`,
    }).open(),
  );

  test.each([
    ["Renamed", "Original", "Renamed", undefined],
    [`Holder["hidden"]`, "Hidden", undefined, undefined],
    ["Client", "Client", "Client", "client"],
    [`Holder["pool"]`, "Pool", "Pool", "client"],
  ])("%s leads to its declaration", (type, name, exportedAs, specifier) => {
    const [{ declaration, ...reference }] = valueOf(main().marker(`classOf<${type}>()`)).references;
    expect(declaration.source.text.slice(declaration.start, declaration.end)).toBe(name);
    expect([reference.exportedAs, reference.specifier]).toEqual([exportedAs, specifier]);
  });

  test("a class that a package keeps to itself is refused", () => {
    expect(main().marker(`classOf<Options["internal"]>()`).text.message).toContain("is not exported by any module");
  });
});

describe("members", () => {
  const sure = [
    ["logger.«debug»(f)", "Logger"],
    ["maybe?.«debug»(f)", "Logger"],
    ["new Child().«debug»(f)", "Logger"],
    ["(logger as Logger & { more: 1 }).«debug»(f)", "Logger"],
    ["<L extends Logger>(l: L) => l.«debug»(f)", "Logger"],
    ["Child.«create»(f)", "Logger"],
    ["logger.«level»++", "Logger"],
    ["tools.«run»(f)", "tools"],
    ["alias.«run»(f)", "tools"],
  ];
  const likely = [
    ["either.«debug»(f)", "union"],
    ["(logger as Pick<Logger, 'debug'>).«debug»(f)", "guessed"],
    ["extended.«debug»(f)", "guessed"],
    ["(t: typeof tools) => t.«run»(f)", "guessed"],
    ["({ ...tools }).«run»(f)", "guessed"],
    ["changing.«run»(f)", "guessed"],
    ["holder.port instanceof Logger && holder.port.«debug»(f)", "narrowed"],
  ];
  const unsure = ["port.«debug»(f)", "(logger as any).«debug»(f)", "logger.«plain»(f)", "new Other().«debug»(f)"];
  const overriding = [
    "class A extends Logger { «debug»() {} }",
    "class B extends Child { «debug» = () => {} }",
    "class C extends Logger { static «create»() {} }",
    "class D extends Logger { get «level»() { return 1; } }",
    "class E extends Logger { constructor(public «debug»: () => void) { super(); } }",
  ];
  const notOverriding = [
    "class F extends Logger { «plain»() {} }",
    "class G extends Logger { static «debug»() {} }",
    "class H extends Logger { declare «debug»: () => void }",
    "class I extends Other { «debug»() {} }",
  ];
  const main = lazily(() =>
    typedProject({
      "logger.ts": `\uFEFFexport class Logger {
          /** @inline */ debug(f: () => void) { f(); }
          /** @inline */ static create(f: () => void) { f(); }
          /** @inline */ get level() { return 1; }
          /** @inline */ set level(_: number) {}
          plain(f: () => void) { f(); }
        }
        export const logger = new Logger();
        export const tools = { /** @inline */ run(f: () => void) { f(); } };`,
      "main.ts": `import { Logger, logger, tools } from "./logger.js";
        class Child extends Logger {}
        class Other { other = 1; debug(f: () => void) {} }
        interface Extended extends Logger {}
        declare const f: () => void, maybe: Logger | undefined, either: Logger | Other, extended: Extended;
        declare const port: { debug(f: () => void): void }, holder: { port: typeof port };
        const alias = tools;
        let changing = tools;
        ${[...unsure, ...[...sure, ...likely].map(([text]) => text), ...overriding, ...notOverriding].join(";\n").replace(/[«»]/g, "")}`,
    }).open(),
  );

  test.each(sure)("%s is of %s", (text, ownerName) => {
    const { oracle, span, view } = main();
    const {
      origins: [origin],
      evidence,
    } = oracle.memberAt(span(text));
    expect(evidence).toBe("declared");
    const name = /«(.*)»/.exec(text)[1];
    expect(origin).toMatchObject({ ownerName, isStatic: name === "create" });
    const keys = origin.keyStarts.map((at) => view.sourceAt(origin.file).text.slice(at, at + name.length));
    expect(keys).toEqual(name === "level" ? [name, name] : [name]);
  });

  test.each(likely)("%s has a candidate that is %s", (text, evidence) => {
    expect(main().oracle.memberAt(main().span(text)).evidence).toBe(evidence);
  });

  test.each(unsure)("%s is an ordinary call", (text) => {
    expect(main().oracle.memberAt(main().span(text))).toBeUndefined();
  });

  test.each([...overriding, ...notOverriding])("%s", (text) => {
    const owner = main().oracle.overriddenBy(main().span(text))?.ownerName;
    expect(owner).toBe(overriding.includes(text) ? "Logger" : undefined);
  });
});

describe("a library", () => {
  const source = `import { is } from "inline-ts";
    interface Envelope<T> { body: T; seal: Seal }
    class Seal {}
    /** @inline @reified T */
    export function opens<T>(value: unknown): boolean { return is<Envelope<T>>(value); }
    export class Logger { /** @inline */ debug(f: () => void): void { f(); } info(): void {} }`;
  const main = lazily(() => {
    const project = typedProject({
      "main.ts": `import { Logger, opens } from "lib"; opens<1>(0); new Logger().debug(() => {}); new Logger().info();`,
      "lib/package.json": { name: "lib", type: "module", exports: "./index.js" },
      "lib/index.js": "export {};",
      "lib/index.d.ts": `export declare function opens<T>(value: unknown): boolean;
        export declare class Logger { debug(f: () => void): void; info(): void }`,
    });
    const output = { file: project.at("lib/index.js"), text: "export {};" };
    const sidecar = createSidecar({ file: project.at("lib/index.ts"), text: source }, output, {}, project.at("lib"));
    project.write({ "lib/index.js.inline.json": sidecar.text });
    project.link("lib", "node_modules/lib");
    return project.open();
  });

  test("has its reified functions read from its source", () => {
    const { oracle, span, marker, view } = main();
    const callee = { name: "opens", typeParameters: [span("opens<«T»>", "lib/index.d.ts")] };
    const bindings = valueOf(oracle.bind(span("opens<1>(0)"), callee));
    const code = valueOf(marker("is<Envelope<T>>(value)", bindings, "lib/index.d.ts"));
    expect(code.references.map((it) => it.declaration.source.fromLibrary)).toEqual([true]);
    const [is, seal] = evaluate("class Seal {}", [functionText(code), "new Seal()"]);
    expect([is({ body: 1, seal }), is({ body: 2, seal }), is({ body: 1, seal: {} })]).toEqual([true, false, false]);
    expect(view.dependencies().filter((file) => !ts.sys.fileExists(file))).toEqual([]);
  });

  test("has its inline members found by name", () => {
    const { oracle, span } = main();
    expect(oracle.memberAt(span("«debug»(")).origins).toMatchObject([{ ownerName: "Logger", keyStarts: [] }]);
    expect(oracle.memberAt(span("«info»("))).toBeUndefined();
  });
});

describe("outer.return", () => {
  // Each is also written with a plain `return`, and TypeScript's verdict on that is the expected one.
  const rows = [
    ["(): number", "1", "'a'", "", "undefined", "n as 1 | 2", "any", "n > 0 ? 1 : null", "n || 2", "n && 'a'"],
    ["(): void", "", "undefined", "1"],
    ["(): 'a' | 'b'", "'a'", "'c'", "s", "n ? 'a' : 'b'", "id('a')"],
    ["(): Shape", "{ kind: 'a', n }", "{ kind: 'b' }", "{ kind: 'a' }", "{ kind: 'c' }", "{ kind: s }", "{ ...shape }"],
    [
      "(): Shape | undefined",
      "n ? { kind: 'b' } : undefined",
      "maybe ?? { kind: 'b' }",
      "n > 0 && { kind: 'b' }",
      "maybe && { kind: 'b' }",
    ],
    ["(): { all: Shape[] }", "{ all: [] }", "{ all: [{ kind: 'b' }] }", "{ all: [{ kind: 'x' }] }", "{}"],
    ["(): [number, 'a'?]", "[1]", "[1, 'a']", "[]", "[1, 'b']", "[1, 'a', 2]"],
    ["(): Record<string, 'a'>", "{ x: 'a' }", "{ x: 'b' }"],
    ["(): Map<string, number>", "new Map()", "new Map<string, string>()", "new Set()", "new Map([['a', 'b']])"],
    [
      "(): readonly Shape[]",
      "[n].map(() => ({ kind: 'b' }))",
      "[n].map((n) => ({ kind: 'a', n }))",
      "[n].map(() => ({ kind: 1 }))",
    ],
    ["(): [number, string][]", "[n].map((it) => [it, s])"],
    ["(): ReadonlyMap<'a', Shape>", "new Map([['a', { kind: 'b' }]])", "new Map()"],
    ["(): Shape", "[shape].find(Boolean)", "id({ kind: 'b' })", "Object.assign({ kind: 'a' as const }, { n })"],
    ["(): Set<'a'>", "new Set(['a'])", "new Set([1])"],
    ["(): string[]", "[n].map(String)", "[n].map((it) => it)", "[n].filter(Boolean)", "id([])"],
    ["(): (x: number) => number", "(x) => x", "1"],
    ["(): `n${number}`", "`n${n}`", "s"],
    ["<T>(x: T): T", "x", "1"],
    [
      "async (): Promise<Shape>",
      "{ kind: 'b' }",
      "Promise.resolve(shape)",
      "Promise.resolve({ kind: 'b' })",
      "1",
      "Promise.resolve(1)",
      "new Promise((resolve) => resolve(shape))",
    ],
    ["*(): Generator<1, string>", "s", "1"],
  ].flatMap(([head, ...values]) => values.map((value) => [head.replace(/^(async )?/, "$1function "), value]));
  const inferred = ["function () { outer.return('a'); return 1; }", "function () { if (n) outer.return(1); }"];
  const written = ([head, value]: string[]) => `${head} { outer.return(${value}); }`;

  const built = lazily(() => {
    const head = `import { outer } from "inline-ts"; type Shape = { kind: "a"; n: number } | { kind: "b" };
      declare const n: number, s: string, any: any, shape: Shape, maybe: Shape | undefined, id: <T>(it: T) => T;`;
    const file = (functions: string[]) => [head.replace("\n", ""), ...functions.map((it) => `(${it});`)].join("\n");
    const files = {
      "main.ts": file([...rows.map(written), ...inferred]),
      "plain.ts": file(rows.map(([head, value]) => `${head} { return ${value}; }`)),
    };
    const project = typedProject(files, { host: () => ({ typescript: () => ({ ts, program }) }) });
    const config = ts.getParsedCommandLineOfConfigFile(project.at("tsconfig.json"), {}, ts.sys);
    const program = ts.createProgram(config.fileNames, config.options);
    const errors = program.getSemanticDiagnostics(program.getSourceFile(project.at("plain.ts")));
    const wrong = errors.map(({ file, start }) => rows[file.getLineAndCharacterOfPosition(start).line - 1]);
    return { ...project.open(), wrong };
  });

  function check(target: string) {
    const { oracle, span } = built();
    return oracle.checkOuterReturn(span(target.replace(/outer\.return\(.*?\)(?=;)/, "«$&»")), span(target));
  }

  test("is wrong just where a plain return is", () => {
    expect(built().wrong.length).toBeGreaterThan(20);
    expect(rows.filter((row) => check(written(row))).map(written)).toEqual([...new Set(built().wrong)].map(written));
  });

  test("asks for a return type that inference has missed, unless nothing is returned", () => {
    expect(check(inferred[0])).toMatchObject({ code: "outer-return-type", help: expect.stringContaining("Write the") });
    expect(check(inferred[1])).toBeUndefined();
  });
});
