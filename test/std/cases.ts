// Each case is the body of an async function, and what it must give. `log` is an empty array for the case to fill.
type Case = [title: string, body: string, expected: unknown];

/** These hold both expanded and as plain calls. */
export const cases: Case[] = [
  ["run gives the result of its block", "return 1 + run(() => { if (log.length === 0) return 2; return 3; });", 3],
  ["also gives the value", "return also([1], (xs) => xs.push(2));", [1, 2]],
  ["takeIf keeps or drops", "return [takeIf(0, (n) => n < 1), takeIf(5, (n) => n < 1)];", [0, undefined]],
  ["repeat counts from 0", "repeat(3, (i) => log.push(i)); repeat(-1, (i) => log.push(i)); return log;", [0, 1, 2]],
  [
    "use closes after the block",
    'const n = use({ n: 4, close() { log.push(this.n); } }, (r) => { log.push("block"); return r.n + 1; }); return [n, log];',
    [5, ["block", 4]],
  ],
  [
    "use prefers Symbol.dispose",
    'use({ close() { log.push("close"); }, [Symbol.dispose]() { log.push("dispose"); } }, () => {}); return log;',
    ["dispose"],
  ],
  [
    "use closes when the block throws",
    'try { use({ close: () => log.push("close") }, () => { throw "fault"; }); } catch (e) { log.push(e); } return log;',
    ["close", "fault"],
  ],
  [
    "measureTime reads the clock around the block",
    "let time = 10; performance.now = () => time; return measureTime(() => { time += 2.5; });",
    2.5,
  ],
  [
    "runCatching gives a value or an error",
    "return [runCatching(() => 1), runCatching(() => { throw null; })];",
    [
      { ok: true, value: 1 },
      { ok: false, error: null },
    ],
  ],
  ["forEach gives items and indexes", 'forEach(["a", "b"], (x, i) => log.push(x + i)); return log;', ["a0", "b1"]],
  [
    "forEach visits holes and items added on the way",
    "const xs = [1, , 3]; forEach(xs, (x) => { log.push(x); if (x === 1) xs.push(4); }); return log;",
    [1, undefined, 3, 4],
  ],
  ["map makes a new array", "return [map([5, 6], (x, i) => x * i), map([], (x) => x)];", [[0, 6], []]],
  ["filter takes any truthy answer", "return filter([4, 0, 6, 7], (x, i) => i < 3 && x);", [4, 6]],
  [
    "filter keeps the item that it tested",
    "const xs = [1, 2]; return filter(xs, (_, i) => { xs[i] = 0; return true; });",
    [1, 2],
  ],
  [
    "flatMap joins iterables one level deep",
    "return [flatMap([1, 2], (x, i) => [x, [i]]), flatMap([3], (x) => new Set([x, x]))];",
    [[1, [0], 2, [1]], [3]],
  ],
  [
    "fold goes from first to last",
    'return [fold(["a", "b"], ">", (s, x, i) => s + x + i), fold([], 7, () => 0)];',
    [">a0b1", 7],
  ],
  ["sumOf adds", "return [sumOf([2, 3], (x, i) => x * 10 + i), sumOf([], () => 1)];", [51, 0]],
  ["count counts", "return count([1, 2, 3, 5], (x, i) => x % 2 && i > 0);", 2],
  [
    "find stops at the first match",
    "return [find([1, 2, 3], (x, i) => log.push(i) && x > 1), find([1], (x) => x > 1), log];",
    [2, undefined, [0, 1]],
  ],
  [
    "some stops at the first match",
    "return [some([0, 2, 3], (x, i) => log.push(i) && x), some([], () => true), log];",
    [true, false, [0, 1]],
  ],
  [
    "every stops at the first failure",
    "return [every([1, 0, 3], (x, i) => log.push(i) && x), every([], () => false), log];",
    [false, true, [0, 1]],
  ],
  [
    "minBy gives the first of the smallest",
    'return [minBy(["bb", "c", "a"], (s) => s.length), minBy(["b", "a"], (s) => s), minBy([], () => 0), minBy([1], () => Infinity)];',
    ["c", "a", undefined, 1],
  ],
  ["minBy passes over NaN", "return [minBy([NaN, 3, NaN, 2], (x) => x), minBy([1, 2], () => NaN)];", [2, 1]],
  [
    "maxBy gives the first of the largest",
    'return [maxBy(["a", "bb", "cc"], (s) => s.length), maxBy([-2n, -1n], (n) => n), maxBy([], () => 0), maxBy([7, 6], (_, i) => i)];',
    ["bb", -1n, undefined, 6],
  ],
  ["maxBy passes over NaN", "return [maxBy([NaN, -3, NaN, -2], (x) => x), maxBy([1, 2], () => NaN)];", [-2, 1]],
  [
    "groupBy keeps the order",
    'return groupBy([3, 2, 5], (x, i) => (x % 2 ? "__proto__" : i));',
    new Map<unknown, unknown>([
      ["__proto__", [3, 5]],
      [1, [2]],
    ]),
  ],
  [
    "partition splits in two",
    "return partition([1, 2, 3, 4], (x, i) => x > 1 && i < 3);",
    [
      [2, 3],
      [1, 4],
    ],
  ],
  [
    "getOrPut creates once",
    'const m = new Map<string, number[]>(); getOrPut(m, "k", (k) => [log.push(k)]).push(2); return [getOrPut(m, "k", (k) => [log.push(k)]), log];',
    [[1, 2], ["k"]],
  ],
  [
    "getOrPut keeps a stored undefined",
    "const m = new WeakMap<object, number | undefined>([[log, undefined]]); return getOrPut(m, log, () => 1);",
    undefined,
  ],
  [
    "forEach walks any iterable lazily, whatever its length says",
    'const xs = { length: 9, *[Symbol.iterator]() { for (const x of "a😀") { log.push("next"); yield x; } } }; forEach(xs, (x, i) => log.push(x + i)); return log;',
    ["next", "a0", "next", "😀1"],
  ],
  [
    "forEach reads by index an array that has an iterator of its own, and a list that has none",
    "forEach(Object.assign([1], { [Symbol.iterator]: undefined }) as number[], (x) => log.push(x)); forEach({ length: 1, 0: 2 } as any, (x) => log.push(x)); return log;",
    [1, 2],
  ],
  [
    "forEach closes an iterator if the lambda throws, but not if it ends or throws itself",
    `for (const fault of ["none", "lambda", "next"]) {
      let n = 0;
      const next = () => { if (n === 1 && fault === "next") throw fault; return { done: n++ === 2, value: n }; };
      const xs = { [Symbol.iterator]: () => ({ next, return: () => log.push("closed") }) } as unknown as Iterable<number>;
      try { forEach(xs, () => { if (fault === "lambda") throw fault; }); } catch (e) { log.push(e); }
    }
    return log;`,
    ["closed", "lambda", "next"],
  ],
  [
    "find closes an endless iterator",
    'function* all() { try { for (let n = 0; ; n++) yield n; } finally { log.push("closed"); } } return [find(all(), (n) => n > 2), log];',
    [3, ["closed"]],
  ],
  [
    "map and the other collection helpers take a set",
    `const xs = new Set([3, 1, 2]);
    return [
      map(xs, (x, i) => x * i), filter(xs, (x) => x > 1), flatMap(xs, (x) => [x]), fold(xs, "", (s, x) => s + x), sumOf(xs, (x) => x),
      count(xs, (x) => x > 1), some(xs, (x) => x > 2), every(xs, (x) => x > 2), minBy(xs, (x) => x), maxBy(xs, (x) => x),
      groupBy(xs, (x) => x % 2).size, partition(xs, (x) => x > 2),
    ];`,
    [[0, 1, 4], [3, 2], [3, 1, 2], "312", 6, 2, true, false, 1, 3, 2, [[3], [1, 2]]],
  ],
  ["mapNotNull drops only null and undefined", 'return mapNotNull([0, null, "", undefined, 5], (x) => x);', [0, "", 5]],
  [
    "associateBy keeps the last item of a key",
    'return associateBy(["ab", "c", "de"], (s) => s.length);',
    new Map([
      [2, "de"],
      [1, "c"],
    ]),
  ],
  [
    "mapValues takes a map or entries",
    'return [mapValues(new Map([["a", 1]]), (n, key) => key + n), mapValues(Object.entries({ b: 2 }), (n) => -n)];',
    [new Map([["a", "a1"]]), new Map([["b", -2]])],
  ],
  ["check has a message of its own", "check(log.length > 9); return log;", "Error: Check failed"],
  [
    "check makes its message only when it fails",
    'check(log, () => `${log.push("made")}`); check(log.length, () => `log has ${log.length}`); return log;',
    "Error: log has 0",
  ],
  [
    "pipe goes from first to last",
    'return [pipe(1), pipe(2, (n) => n + 1, String, (s) => s + "!"), pipe(-4, Math.abs, Math.sqrt)];',
    [1, "3!", 2],
  ],
  [
    "match calls the handler of the tag",
    `type Shape = { kind: "square"; side: number } | { kind: "line" | 7 };
    for (const shape of [{ kind: "square", side: 3 }, { kind: "line" }, { kind: 7 }, { kind: "other" }] as Shape[])
      try { log.push(match(shape, "kind", { square: (s) => s.side ** 2, line: (s) => s.kind, 7: () => null })); } catch (e) { log.push(e instanceof TypeError); }
    return log;`,
    [9, "line", null, true],
  ],
  ["ok holds a value", "return ok(1);", { ok: true, value: 1 }],
  ["err holds an error", "return err(1);", { ok: false, error: 1 }],
  [
    "mapOk passes an error on",
    "return [mapOk(ok(1), (n) => n + 1), mapOk(err(1), () => 0)];",
    [
      { ok: true, value: 2 },
      { ok: false, error: 1 },
    ],
  ],
  [
    "mapErr passes a value on",
    "return [mapErr(ok(1), () => 0), mapErr(err(1), (n) => n + 1)];",
    [
      { ok: true, value: 1 },
      { ok: false, error: 2 },
    ],
  ],
  [
    "andThen stops at the first error",
    'return andThen(andThen(ok(1), (n) => err(n + 1)), () => ok(log.push("not run")));',
    { ok: false, error: 2 },
  ],
  ["getOrElse recovers", "return [getOrElse(ok(1), () => 0), getOrElse(err(2), (n) => -n)];", [1, -2]],
  ["getOrThrow throws the error", "try { getOrThrow(err(getOrThrow(ok(4)))); } catch (e) { return [e]; }", [4]],
  [
    "matchResult calls one handler",
    'return map([ok(1), err("no")], (r) => matchResult(r, { ok: (n) => n + 1, err: (e) => e + "!" }));',
    [2, "no!"],
  ],
  [
    "range counts up and down",
    "for (const i of range(0, 3)) log.push(i); for (const i of range(9, 3, -3)) log.push(i); for (const i of range(2, 1)) log.push(i); return log;",
    [0, 1, 2, 9, 6],
  ],
  [
    "range refuses a step of 0",
    "try { for (const i of range(1, 0, 0)) return i; } catch (e) { return e instanceof RangeError; }",
    true,
  ],
  [
    "mapped is lazy",
    'for (const y of mapped(new Set([1, 2]), (x) => log.push("map") && x * 2)) log.push(y); return log;',
    ["map", 2, "map", 4],
  ],
  [
    "filtered is lazy",
    'for (const y of filtered([1, 2, 3], (x) => log.push("test") && x % 2)) log.push(y); return log;',
    ["test", 1, "test", "test", 3],
  ],
  [
    "taken asks for no more than it needs",
    "for (const y of taken(mapped(range(0, Infinity), (x) => { log.push(x); return -x - 1; }), 2)) log.push(y); return log;",
    [0, -1, 1, -2],
  ],
  [
    "taken closes its source",
    'function* source() { try { yield 1; yield 2; } finally { log.push("closed"); } } for (const x of taken(source(), 1)) log.push(x); return log;',
    [1, "closed"],
  ],
  [
    "taken takes whole items only",
    "for (const n of [0, -1, NaN, 1.5, 9]) for (const x of taken([1, 2], n)) log.push([n, x]); return log;",
    [
      [1.5, 1],
      [9, 1],
      [9, 2],
    ],
  ],
];

/** These need the compiler. */
export const compiledCases: Case[] = [
  [
    "filterIsInstance checks classes and structure",
    'const xs = [new Date(0), { n: 1 }, { n: "2" }, null]; return [filterIsInstance<Date>(xs), filterIsInstance<{ n: number }>(xs)];',
    [[new Date(0)], [{ n: 1 }]],
  ],
  [
    "catching recovers from its own type",
    'return [catching(() => JSON.parse("{"), (e: SyntaxError) => e.name), catching(() => 1, (_: Error) => 2)];',
    ["SyntaxError", 1],
  ],
  [
    "catching throws other types on",
    "try { catching(() => { throw new RangeError(); }, (_: SyntaxError) => 0); } catch (e) { return e instanceof RangeError; }",
    true,
  ],
  ["catching takes a written type", 'return catching<string>(() => { throw "text"; }, (e) => e.length);', 4],
  [
    "forEach lets its lambda return from the caller",
    "forEach([1, 2, 3], (x) => { if (x === 2) outer.return(log); log.push(x); }); return 0;",
    [1],
  ],
  [
    "forEach closes an iterator that a jump leaves",
    'function* source() { try { yield 1; } finally { log.push("closed"); } } forEach(source(), () => outer.return(log)); return 0;',
    ["closed"],
  ],
  [
    "pipe and match let their lambdas jump",
    `for (const step of [{ is: "skip" }, { is: "stop" }] as const)
      pipe(match(step, "is", { skip: () => outer.continue(), stop: () => 1 }), (n) => outer.return([n, log]));
    return 0;`,
    [1, []],
  ],
  [
    "runCatching does not catch a jump",
    "for (const n of [1, 2]) log.push(runCatching(() => (n === 1 ? outer.continue() : n))); return log;",
    [{ ok: true, value: 2 }],
  ],
  [
    "use closes after an awaiting block",
    'use({ close: () => log.push("close") }, () => log.push(outer.await(Promise.resolve("block")))); return log;',
    ["block", "close"],
  ],
];
