// Any transformer but babel-jest. It knows nothing of our map, so its own is led on to the sources afterwards, and Jest
// adds the counters of coverage.
import path from "node:path";
import { composeMaps, OptionsError, type PlainMap } from "@inline-ts/core";
import { isTypeScript, jestTransformerIsMissing, jestTransformerIsUnfit, sha256 } from "@inline-ts/core/internal";
import type { Expanded, Output, Request, Transformer } from "./jest-types";

type Loaded = Partial<Transformer>;
type Exports = Loaded & { createTransformer?(options: object): Loaded | Promise<Loaded> };

const INLINE_MAP = /\n?\/\/# sourceMappingURL=data:application\/json;(?:charset=[\w-]+;)?base64,([\w+/=]+)\s*$/;

function load(name: string, options: object, rootDir: string): Loaded | Promise<Loaded> {
  let file: string;
  try {
    file = require.resolve(
      name.replace(/^<rootDir>/, () => rootDir + path.sep),
      { paths: [rootDir] },
    );
  } catch {
    throw new OptionsError(jestTransformerIsMissing(name));
  }
  const all = require(file) as Exports & { default?: Exports };
  const exports = all.default ?? all;
  return exports.createTransformer?.(options) ?? exports;
}

/** Expanded code is not well typed, and ts-jest would check it. */
function unchecked(input: Expanded, file: string): Expanded {
  const { code, map } = input;
  if (!map || !isTypeScript(file)) return input;
  return { ...input, code: `// @ts-nocheck\n${code}`, map: { ...map, mappings: `;${map.mappings}` } };
}

function mappedToSources(output: Output, { map }: Expanded): Output {
  if (!map) return output;
  const inline = INLINE_MAP.exec(output.code);
  const given = output.map || (inline && Buffer.from(inline[1], "base64").toString());
  const own = typeof given === "string" ? (JSON.parse(given) as PlainMap) : given;
  // Without a map, the transformer is taken to have kept all positions.
  const composed = own ? { ...composeMaps(own, () => map), sourceRoot: undefined } : map;
  return { ...output, code: output.code.slice(0, inline?.index), map: composed };
}

export function otherTransformer(name: string, options: object): Transformer<Expanded> {
  let loaded: Loaded | Promise<Loaded> | undefined;
  // Only a request tells the project's folder.
  const loadFor = ({ config }: Request): Loaded | Promise<Loaded> => (loaded ??= load(name, options, config.rootDir));
  const argumentsOf = (input: Expanded, file: string, request: Request): Parameters<Transformer["process"]> => [
    unchecked(input, file).code,
    file,
    { ...request, instrument: false, transformerConfig: options },
  ];
  const keyOf = (own: string | undefined, { digest }: Expanded, file: string, request: Request): string =>
    sha256(JSON.stringify([own, digest, file, request.configString, request.instrument, request.supportsStaticESM]));

  return {
    canInstrument: false,
    getCacheKey: (...args) => keyOf((loadFor(args[2]) as Loaded).getCacheKey?.(...argumentsOf(...args)), ...args),
    async getCacheKeyAsync(...args) {
      const next = await loadFor(args[2]);
      const step = next.getCacheKeyAsync ? "getCacheKeyAsync" : "getCacheKey";
      return keyOf(await next[step]?.(...argumentsOf(...args)), ...args);
    },
    process(input, file, request) {
      const next = loadFor(request) as Loaded;
      if (!next.process) throw new OptionsError(jestTransformerIsUnfit(name));
      return mappedToSources(next.process(...argumentsOf(input, file, request)), unchecked(input, file));
    },
    async processAsync(input, file, request) {
      const next = await loadFor(request);
      const output = await next[next.processAsync ? "processAsync" : "process"]?.(...argumentsOf(input, file, request));
      if (!output) throw new OptionsError(jestTransformerIsUnfit(name));
      return mappedToSources(output, unchecked(input, file));
    },
  };
}
