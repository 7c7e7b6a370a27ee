import type * as Babel from "@babel/core";
import type { SourceMap } from "../../core/src";
import { composeMaps, nameSourcesLike, type PlainMap } from "../../core/src/maps/compose";
import type { Api, File } from "./babel-types";

/** Keeps a nested call of Babel from reading the project's configuration, and so from running us again. */
export const NO_CONFIG = { configFile: false, babelrc: false, browserslistConfigFile: false } as const;

const MAP_COMMENT = /^\/\/[@#][ \t]+sourceMappingURL=[^\s'"`]+\s*$(?![^])/m;

/**
 * Makes it as if Babel had been given the rewritten text and its map. The host's own parser reads the text, so the
 * tree is of the host's version.
 */
export function replaceProgram(api: Api, file: File, name: string, code: string, map: SourceMap): void {
  // Babel has taken this comment out of the first tree.
  const text = (file.opts.inputSourceMap as unknown) === false ? code : code.replace(MAP_COMMENT, "");
  const { program, ...rest } = api.parseSync(text, {
    ...NO_CONFIG,
    filename: name,
    parserOpts: { ...file.opts.parserOpts, sourceType: file.ast.program.sourceType },
  }) as Babel.types.File;

  // Paths and scopes already point at these two nodes.
  Object.assign(file.ast, rest);
  Object.assign(file.ast.program, { innerComments: undefined }, program);
  file.code = text;
  file.scope.crawl();

  const sourcemap = mapToSources(file, name, map);
  file.inputMap = { sourcemap, toObject: () => structuredClone(sourcemap) };
}

function mapToSources(file: File, name: string, map: SourceMap): PlainMap {
  const shownName = file.opts.generatorOpts?.sourceFileName ?? name;
  const named = nameSourcesLike(map, name, shownName);
  const earlier = file.inputMap?.toObject();
  if (!earlier) return named;
  const root = earlier.sourceRoot ? earlier.sourceRoot.replace(/\/?$/, "/") : "";
  const rooted = { ...earlier, sources: earlier.sources.map((source) => root + source) };
  return composeMaps(named, (source) => (source === shownName ? rooted : null));
}
