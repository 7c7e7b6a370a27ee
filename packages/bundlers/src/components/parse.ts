// Finds the scripts of a component with its framework's own parser, which the project has.
import { createRequire } from "node:module";
import type { Template } from "@inline-ts/core";

export interface Range {
  start: number;
  end: number;
}

export interface Component {
  /** The code inside each `<script>`, in the order of the file. */
  scripts: Range[];
  language: string;
  template: Template;
}

/** A node of any of the trees. */
type Node = Record<string, any>; // eslint-disable-line @typescript-eslint/no-explicit-any -- the parsers are the user's

type Parsed = Omit<Component, "template"> & Pick<Template, "calls">;

/** The names that calls start with, such as `outer` in `outer.return()`. `shift` leads from a node to the file. */
function callsIn(node: unknown, shift = 0, seen = new Set<unknown>()): Template["calls"] {
  if (typeof node !== "object" || !node || seen.has(node)) return [];
  seen.add(node);
  const { type, ast, loc, callee } = node as Node;
  // Vue parses each expression by itself, in brackets.
  if (ast) return callsIn(ast, loc.start.offset - 1, seen);
  let root: Node | undefined = type === "CallExpression" ? callee : undefined;
  while (root?.object) root = root.object;
  const own = root?.type === "Identifier" ? [{ name: root.name, start: root.start + shift }] : [];
  return [...own, ...Object.values(node).flatMap((child) => callsIn(child, shift, seen))];
}

function parseVue(text: string, file: string): Parsed | undefined {
  const { descriptor, errors } = createRequire(file)("vue/compiler-sfc").parse(text, { sourceMap: false });
  const blocks: Node[] = [descriptor.script, descriptor.scriptSetup].filter((block) => block && !block.src);
  if (errors.length > 0) return undefined;
  return {
    scripts: blocks.map(({ loc }) => ({ start: loc.start.offset, end: loc.end.offset })),
    language: blocks[0]?.lang ?? "js",
    calls: callsIn(descriptor.template?.ast),
  };
}

function parseSvelte(text: string, file: string): Parsed {
  // Styles may be in a language that only a preprocessor knows.
  const styles = /<!--[^]*?-->|<script\b[^]*?<\/script\s*>|(<style\b[^]*?<\/style\s*>)/g;
  const plain = text.replace(styles, (all, style) => (style ? " ".repeat(all.length) : all));
  const { module, instance, fragment } = createRequire(file)("svelte/compiler").parse(plain, { modern: true });
  const blocks: Node[] = [module, instance].filter(Boolean);
  const language = blocks.flatMap(({ attributes }) => attributes).find(({ name }) => name === "lang")?.value[0]?.data;
  return {
    scripts: blocks.map(({ content }) => ({ start: content.start, end: content.end })),
    language: language === "typescript" ? "ts" : (language ?? "js"),
    calls: callsIn(fragment),
  };
}

/** Every word outside of the scripts, also as Vue reads `<user-card>` and `v-focus`. Too many do no harm. */
function namesIn(markup: string): string[] {
  const words = new Set(markup.match(/[\p{ID_Continue}$-]+/gu));
  const names = [...words].flatMap((word) => {
    const camel = word.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return [...word.split("-"), camel, camel[0].toUpperCase() + camel.slice(1)];
  });
  return [...new Set(names)].filter(Boolean);
}

/** Gives `undefined` if there is no script that we can read. The framework's plugin reports what does not parse. */
export function parseComponent(text: string, file: string): Component | undefined {
  const framework = file.endsWith(".vue") ? "vue" : "svelte";
  let parsed: Parsed | undefined;
  try {
    parsed = (framework === "vue" ? parseVue : parseSvelte)(text, file);
  } catch {
    return undefined;
  }
  if (!parsed?.scripts.length || !/^[jt]sx?$/.test(parsed.language)) return undefined;
  const scripts = parsed.scripts.toSorted((a, b) => a.start - b.start);
  const markup = scripts.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  return { scripts, language: parsed.language, template: { framework, names: namesIn(markup), calls: parsed.calls } };
}
