import type { LaterCompilers } from "../api";
import type { Text } from "../diagnostics/catalogue";
import type { Problem } from "../diagnostics/diagnostic";
import type { ModuleView, Source } from "../graph/view";
import type { Options } from "../options/index";
import type { TypeOracle } from "../types/oracle";
import type { Module } from "../syntax/module";

/** What one transform can see. */
export interface Compilation {
  readonly options: Options;
  readonly view: ModuleView;
  /** The file being compiled. */
  readonly current: Module;
  /** Gives `undefined`, and reports why, for a file that does not parse. */
  moduleOf(source: Source): Module | undefined;
  /** Starts the type checker if need be. */
  oracle(): TypeOracle;
  /** Whether the host lent a type checker, so that asking it costs little. */
  readonly checksTypes: boolean;
  /** What the host knows of the compilers that run after this one. */
  readonly later: LaterCompilers;
  report(problem: Problem): void;
  /** The tables of `perProject`. In a `WeakMap` they would keep every transform's trees until a full collection. */
  readonly answers: unknown[];
}

/** A problem whose file is known from the context. */
export interface Fault {
  text: Text;
  at: { start?: number | null; end?: number | null };
}

let tableCount = 0;

/** Caches an answer for the length of one transform, since it may depend on other files. */
export function perCompilation<Key extends object, Rest extends unknown[], Answer>(
  compute: (compilation: Compilation, key: Key, ...rest: Rest) => Answer,
  whileComputing?: (key: Key) => Answer,
): (compilation: Compilation, key: Key, ...rest: Rest) => Answer {
  const index = tableCount++;
  return (compilation, key, ...rest) => {
    const table = (compilation.answers[index] ??= new Map()) as Map<Key, Answer>;
    if (!table.has(key)) {
      if (whileComputing) table.set(key, whileComputing(key));
      table.set(key, compute(compilation, key, ...rest));
    }
    return table.get(key)!;
  };
}
