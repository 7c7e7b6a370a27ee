// For each kind of type, values that have it and values that do not. All are source text.

export const DECLARATIONS = `
class Animal { legs = 4 }
class Dog extends Animal { tricks = 1 }
class Box<T> { item?: T }
abstract class Base { abstract run(): void }
class Secret { private key = 1; open = 2 }
const Anonymous = class { a = 1 };
namespace Zoo.Cage { export class Lion { mane = true } }
enum Colour { Red = "r", Blue = "b" }
enum Level { High = 2, Low = 1 }
enum Computed { Length = "abc".length, Two = 2 }
enum Single { Only = "ab".length }
enum Empty {}
const TOKEN = Symbol();
declare const BRAND: unique symbol;
interface User { id: number; name?: string }
interface Admin extends User { level: Level }
interface Page<T> { items: T[]; next?: Page<T> }
interface Names extends Array<string> { owner: string }
interface Opened extends Secret { extra: number }
interface Callable { (x: number): void; label: string }
interface Chain { next?: this; n: number }
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Shape = { kind: "circle"; r: number } | { kind: "square" | "box"; side: number } | { kind: "group"; items: Shape[] };
type Result = { ok: true; value: number } | { ok: false; error: string };
type Even = { next: Odd | null };
type Odd = { next: Even };
type Unwrap<T> = T extends (infer U)[] ? U : T;
type Getters<T> = { [K in keyof T & string as \`get\${Capitalize<K>}\`]: () => T[K] };
let Reassigned = class { n = 1 };
class Outcome<T> { #held; constructor(held?: T) { this.#held = held } get value(): T { if (!this.#held) throw 1; return this.#held } }
class Phantom<T> { declare input: T; output!: T }
declare class Absent { absent: true }
const settings = { port: 1, hosts: ["a"] };
`;

type Kind = [type: string, accepted: string[], refused: string[]];

export const KINDS: Kind[] = [
  ["string", [`""`], ["1", "null", `new String("")`]],
  ["number", ["0", "NaN", "-Infinity"], [`"1"`, "1n"]],
  ["bigint", ["0n"], ["0"]],
  ["boolean", ["true", "false"], ["0", "undefined"]],
  ["symbol", ["TOKEN"], [`"TOKEN"`]],
  ["null", ["null"], ["undefined"]],
  ["void", ["undefined"], ["null"]],
  ["unknown", ["undefined", "null", "{}"], []],
  ["any", ["undefined", "1"], []],
  ["never", [], ["undefined", "{}"]],
  ["object", ["{}", "[]", "() => {}"], ["null", `"a"`]],
  ["{}", ["0", `""`, "{}"], ["null", "undefined"]],
  ["String", [`"a"`, `new String("a")`], ["1"]],
  [`-1.5 | 2n | -3n | "a" | false`, ["-1.5", "2n", "-3n", `"a"`, "false"], ["1.5", "2", "true", `"A"`]],
  ["1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | string", ["9", `""`], ["10", "null"]],
  ["typeof TOKEN", ["TOKEN"], ["Symbol()"]],

  ["Colour", [`"r"`, "Colour.Blue"], [`"Red"`, "0"]],
  ["Level", ["1", "2"], ["3", `"High"`]],
  ["Level.Low", ["1"], ["2"]],
  ["Computed", ["3", "2"], ["0"]],
  ["Single", ["2"], ["0"]],
  ["Empty", [], ["0"]],

  ["Animal", ["new Animal()", "new Dog()"], ["{ legs: 4 }", "Animal", "null"]],
  [
    "Box<string>",
    ["new Box()", `Object.assign(new Box(), { item: "" })`],
    ["{}", "Object.assign(new Box(), { item: 1 })"],
  ],
  ["Outcome<string>", [`new Outcome("")`, "new Outcome()"], ["new Outcome(1)"]],
  ["Phantom<string>", ["new Phantom()"], ["Object.assign(new Phantom(), { output: 1 })"]],
  ["Absent", ["{ absent: true }"], ["{ absent: 1 }"]],
  ["InstanceType<typeof Reassigned>", ["new Reassigned()", "{ n: 2 }"], ["{}"]],
  ["Base", ["new (class extends Base {})()"], ["{ run() {} }"]],
  ["InstanceType<typeof Anonymous>", ["new Anonymous()"], ["{ a: 1 }"]],
  ["Zoo.Cage.Lion", ["new Zoo.Cage.Lion()"], ["{ mane: true }"]],
  ["Dog & { name: string }", [`Object.assign(new Dog(), { name: "" })`], ["new Dog()", `{ name: "" }`]],
  ["Opened", ["Object.assign(new Secret(), { extra: 1 })"], ["{ key: 1, open: 2, extra: 1 }", "new Secret()"]],
  ["Pick<Dog, 'legs'>", ["{ legs: 1 }"], ["{}"]],
  ["typeof Animal", ["Animal"], ["new Animal()"]],
  ["Date | RegExp", ["new Date()", "/a/"], ["{}", "0"]],
  ["Absent | AggregateError", ["new AggregateError([])"], ["{}"]],
  ["RangeError", ["new RangeError()"], ["new Error()"]],
  ["Promise<string>", ["Promise.resolve(1)"], ["{ then() {} }"]],
  ["PromiseLike<string>", ["{ then() {} }"], ["{}"]],
  ["Uint8Array", ["new Uint8Array()"], ["new Int8Array()", "[]"]],
  ["Iterable<number>", ["[]", "new Set()", `"text"`], ["{}", "1"]],

  ["number[]", ["[]", "[1, 2]"], [`[1, "2"]`, "[, 1]", "{ length: 0 }"]],
  ["readonly (string | null)[][]", [`[[null, "a"], []]`], ["[[undefined]]", `["a"]`]],
  ["unknown[]", ["[undefined]"], [`"a"`]],
  ["[]", ["[]"], ["[1]"]],
  ["[string, number?]", [`["a"]`, `["a", 1]`, `["a", undefined]`], ["[]", `["a", "b"]`, `["a", 1, 2]`]],
  ["[string, ...number[], boolean]", [`["a", true]`, `["a", 1, 2, true]`], [`["a"]`, `["a", 1]`, `["a", "b", true]`]],
  ["Names", [`Object.assign(["a"], { owner: "" })`], [`["a"]`, `Object.assign([1], { owner: "" })`]],
  ["Map<string, number[]>", [`new Map([["a", [1]]])`], ["new Map([[1, [1]]])", `new Map([["a", ["b"]]])`, "{}"]],
  ["ReadonlySet<1 | 2>", ["new Set([1])"], ["new Set([3])", "[1]"]],

  [
    "User",
    ["{ id: 1 }", "{ id: 1, name: undefined, more: 1 }", "Object.create({ id: 1 })"],
    ["{}", "{ id: 1, name: null }"],
  ],
  ["Admin", ["{ id: 1, level: 2 }"], ["{ level: 2 }", "{ id: 1 }"]],
  ["{ a: undefined }", ["{ a: undefined }"], ["{}", "1"]],
  ["{ a: unknown }", ["{ a: 1 }"], ["{}"]],
  ["{ a?: number }", ["{}", "{ b: 1 }"], ["1", "[]", `{ a: "" }`]],
  ["{ length: number }", [`"text"`, "[]"], ["1"]],
  ["{ [TOKEN]: number }", ["{ [TOKEN]: 1 }"], ["{}"]],
  ["{ 0: string; 'a-b': 1 }", [`{ 0: "", "a-b": 1 }`], [`{ 0: "" }`]],
  ["Record<string, number>", ["{}", "Object.create(null)", "{ a: 1 }"], [`{ a: "" }`, "[]", "null"]],
  [
    "Record<string, string>",
    ["{}", "new (class {})()"],
    ["Promise.resolve({})", "new Map()", "new Date()", "/a/", "new Error()"],
  ],
  ["{ id: string; [key: string]: string }", [`{ id: "" }`], [`Object.assign(new Map(), { id: "" })`]],
  ["object & { a?: 1 }", ["{}", "[]"], ["Promise.resolve({})", "1"]],
  ["Partial<User>", ["{}", "new Dog()"], ["Promise.resolve({})"]],
  ["{ [BRAND]?: never }", ["{}"], ["null", "1"]],
  ["User & { readonly tag: unique symbol }", ["{ id: 1 }"], ["{}"]],
  ["{ __proto__: number }", [`JSON.parse('{ "__proto__": 1 }')`], ["{}"]],
  ["{ __proto__?: number }", ["{}"], [`JSON.parse('{ "__proto__": {} }')`]],
  ["Record<string, unknown>", ["{}", "new Map()"], ["[]", `"a"`]],
  ["Record<number, string>", [`{ 1: "", other: 1 }`, `["a"]`], ["{ 1: 1 }", "1"]],
  ["Record<symbol, string>", [`{ [TOKEN]: "", a: 1 }`], ["{ [TOKEN]: 1 }"]],
  ["Record<`on${string}`, boolean>", ["{ onA: true, other: 1 }"], ["{ onA: 1 }"]],
  ["Record<Colour, 1>", ["{ r: 1, b: 1 }"], ["{ r: 1 }"]],
  ["User & { name: string }", [`{ id: 1, name: "" }`], ["{ id: 1 }"]],
  ["{ k: 1 } & { k: 2 }", [], ["{ k: 1 }", "{}"]],

  ["(x: string) => number", ["() => {}", "Animal"], ["{}"]],
  ["Callable", [`Object.assign(() => {}, { label: "" })`], ["() => {}", `{ label: "" }`]],
  ["{ run(): void }", ["{ run() {} }"], ["{ run: 1 }"]],
  ["string & { __brand: 'id' }", [`"a"`], ["1"]],
  ["User & { [BRAND]: true }", ["{ id: 1 }"], ["{}"]],

  ["`id-${string}`", [`"id-"`, `"id-\\n"`], [`"id"`, "1"]],
  ["`a${string}a`", [`"aa"`], [`"a"`]],
  ["`${number}px`", [`"1.5px"`, `"-1e3px"`], [`"px"`, `"apx"`, `"Infinitypx"`]],
  ["`${bigint}`", [`"-12"`], [`"1.5"`, `"01"`]],
  ["`${string}.${number}`", [`"a.1.5"`], [`"a.b.1"`]],
  ["Uppercase<string>", [`"A1"`], [`"a"`]],
  ["Capitalize<`a${string}`>", [`"Ab"`], [`"ab"`]],

  ["Result", ["{ ok: true, value: 1 }", `{ ok: false, error: "" }`], [`{ ok: true, error: "" }`, "{ ok: 1 }", "null"]],
  ["Result | string | null", [`""`, "null", "{ ok: true, value: 1 }"], ["undefined", "{}"]],
  [
    "Shape",
    [`{ kind: "box", side: 1 }`, `{ kind: "group", items: [{ kind: "circle", r: 1 }] }`],
    [`{ kind: "group", items: [{}] }`],
  ],
  ["Json", [`{ a: [1, { b: null }] }`], ["{ a: [undefined] }", "() => {}"]],
  ["Page<User>", ["{ items: [], next: { items: [{ id: 1 }] } }"], ["{ items: [], next: { items: [{}] } }"]],
  ["Even", ["{ next: { next: { next: null } } }"], ["{ next: { next: null } }"]],
  ["Chain", ["{ n: 1, next: { n: 2 } }"], ["{ n: 1, next: {} }"]],

  ["Required<User>", [`{ id: 1, name: "" }`], ["{ id: 1 }"]],
  ["Omit<Admin, 'id'>", ["{ level: 1 }"], ["{ id: 1 }"]],
  ["Extract<Shape, { r: number }>", [`{ kind: "circle", r: 1 }`], [`{ kind: "box", side: 1 }`]],
  ["Unwrap<string[]>", [`""`], ["[]"]],
  ["Getters<{ id: 1 }>", ["{ getId() {} }"], ["{ id: 1 }"]],
  ["keyof User", [`"id"`], [`"other"`]],
  ["typeof settings", ["{ port: 2, hosts: [] }"], ["{ port: 2, hosts: [1] }"]],
  ["Awaited<Promise<1>>", ["1"], ["Promise.resolve(1)"]],
  ["NoInfer<User>", ["{ id: 1 }"], ["{}"]],
];
