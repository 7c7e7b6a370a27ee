import type * as Babel from "@babel/core";
import { composeMaps, nameSourcesLike, type PlainMap, type SourceMap } from "@inline-ts/core";
import type { Api, File } from "./babel-types";

/** Keeps a nested call of Babel from reading the project's configuration, and so from running us again. */
export const NO_CONFIG = { configFile: false, babelrc: false, browserslistConfigFile: false } as const;

const MAP_COMMENT = /^\/\/[@#][ \t]+sourceMappingURL=[^\s'"`]+\s*$(?![^])/m;

/** Parses with the host's own parser and the file's options, so the tree is of the host's version. */
export function parseLike(api: Api, file: File, name: string, text: string): Babel.types.File {
  return api.parseSync(text, {
    ...NO_CONFIG,
    filename: name,
    parserOpts: { ...file.opts.parserOpts, sourceType: file.ast.program.sourceType },
  }) as Babel.types.File;
}

/** Makes it as if Babel had been given the rewritten text. */
export function replaceProgram(api: Api, file: File, name: string, code: string): void {
  // Babel has taken this comment out of the first tree.
  const text = (file.opts.inputSourceMap as unknown) === false ? code : code.replace(MAP_COMMENT, "");
  const { program, ...rest } = parseLike(api, file, name, text);

  // Paths and scopes already point at these two nodes.
  Object.assign(file.ast, rest);
  Object.assign(file.ast.program, { innerComments: undefined }, program);
  file.code = text;
  file.scope.crawl();
}

/** Makes it as if the rewritten text had come with its map. */
export function replaceInputMap(file: File, name: string, mapOf: () => SourceMap): void {
  // Reading the engine's map builds it, and Babel calls `toObject` even if it makes no map.
  const earlier = file.inputMap;
  let composed: PlainMap | undefined;
  file.inputMap = {
    get sourcemap() {
      return (composed ??= mapToSources(file, name, mapOf(), earlier?.toObject()));
    },
    toObject() {
      return file.opts.generatorOpts?.sourceMaps ? structuredClone(this.sourcemap) : undefined;
    },
  };
}

function mapToSources(file: File, name: string, map: SourceMap, earlier: PlainMap | undefined): PlainMap {
  const shownName = file.opts.generatorOpts?.sourceFileName ?? name;
  const named = nameSourcesLike(map, name, shownName);
  if (!earlier) return named;
  const root = earlier.sourceRoot ? earlier.sourceRoot.replace(/\/?$/, "/") : "";
  const rooted = { ...earlier, sources: earlier.sources.map((source) => root + source) };
  return composeMaps(named, (source) => (source === shownName ? rooted : null));
}
