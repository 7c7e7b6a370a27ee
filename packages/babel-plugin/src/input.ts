import path from "node:path";
import type * as Babel from "@babel/core";
import type { Dialect } from "@inline-ts/core";
import { isTypeScript } from "@inline-ts/core/internal";
import type { Api, File, Settings } from "./babel-types";
import { passesOf } from "./passes";
import { NO_CONFIG, parseLike } from "./replace-program";

/** The options of one of the parser's plugins, if it is on. */
function syntaxOf({ opts }: Settings, name: string): object | undefined {
  const entry = opts.parserOpts?.plugins?.find((plugin) => [plugin].flat()[0] === name);
  return entry && ((Array.isArray(entry) && entry[1]) || {});
}

/** How Babel reads a JavaScript file, where the text cannot tell. */
export function dialectOf(file: Settings): Dialect | undefined {
  if (isTypeScript(nameOf(file))) return undefined;
  if (syntaxOf(file, "typescript")) return "typescript";
  return (syntaxOf(file, "flow") as { all?: boolean } | undefined)?.all ? "flow" : undefined;
}

/** The path of the file. Code with no name gets one that tells the engine its language. */
export function nameOf(file: Settings): string {
  const { opts } = file;
  if (opts.filename) return opts.filename;
  const extension = (syntaxOf(file, "typescript") ? ".ts" : ".js") + (syntaxOf(file, "jsx") ? "x" : "");
  return path.resolve(opts.cwd ?? "", `unknown${extension}`);
}

/** The text of the file. `transformFromAst` may be called with none. */
export function textOf(api: Api, file: File): string {
  return file.code || file.ast.program.body.length === 0 ? file.code : textOfTree(api, file);
}

export function textOfTree(api: Api, file: File): string {
  return api.transformFromAstSync(file.ast, undefined, { ...NO_CONFIG, retainLines: true })?.code ?? "";
}

/** Whether the tree that `transformFromAst` was given is no longer that of the text which came with it. */
export function isTreeEdited(api: Api, file: File, name: string): boolean {
  const printed = (tree: Babel.types.File): unknown =>
    api.transformFromAstSync(tree, undefined, { ...NO_CONFIG, minified: true, comments: false })?.code;
  return !!file.code && printed(file.ast) !== printed(parseLike(api, file, name, file.code));
}

/**
 * Whether the file will run as strict code with a scope of its own, even if it has no `import` or `export`. Babel parses
 * every file as a module by default, but only a module transform makes it one.
 */
export function becomesModule(opts: File["opts"], sourceType: string | undefined): boolean {
  const plugins = passesOf(opts).flat();
  return (
    sourceType === "module" &&
    plugins.some(({ key, options }) => key?.startsWith("transform-modules-") && options?.strictMode !== false)
  );
}
