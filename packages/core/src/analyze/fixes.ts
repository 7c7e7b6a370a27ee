// Turns the cure of a diagnostic into an edit of the file's comments.
import type * as t from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic";
import type { Cure, Fix, TextEdit } from "../diagnostics/fix";
import { commentsOf, tagsOf, type Tag } from "../policy/tags";
import { contains, isFunction, parametersOf } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { identifiersOf, walk } from "../syntax/walk";
import { inlineFunctionsOf, tagsInPlace, typeParametersOf, type InlineFunction } from "./inline-functions";
import { markableOf } from "./markable";

type AddTag = Extract<Cure, { kind: "add tag" }>;

const insert = (at: number, text: string): TextEdit => ({ start: at, end: at, text });
const lineBefore = (text: string, offset: number): string =>
  text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset).replace("\uFEFF", "");
const lineBreakOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");

/** The innermost function around an offset that declares the name. */
function declarerOf({ program }: Module, { tag, name }: AddTag, offset: number): t.Function | undefined {
  let found: t.Function | undefined;
  walk(program, (node) => {
    if (offset < node.start! || node.end! < offset) return node === program || node.type.startsWith("Export");
    if (!isFunction(node)) return true;
    const declared = tag === "reified" ? typeParametersOf(node) : parametersOf(node).flatMap(identifiersOf);
    if (declared.some((each) => each.name === name)) found = node;
    return true;
  });
  return found;
}

/** On a line of its own if the tag has one, and else at the end of the tag's line. */
function besideTag(text: string, { start }: Tag, words: string): TextEdit {
  const end = start + text.slice(start).search(/[ \t]*(?:\*+\/|[\r\n])/);
  const margin = lineBefore(text, start);
  return insert(end, /^[\s*]*$/.test(margin) ? `${lineBreakOf(text)}${margin}${words}` : ` ${words}`);
}

/** Moves a name from `@crossinline` to `@noinline`, since it cannot have both. */
function retag(text: string, tag: Tag, names: string[], name: string): TextEdit {
  const [operands] = new RegExp(`^(?:[ \\t,]+[^\\s,*]+){${names.length}}`).exec(text.slice(tag.end))!;
  const others = names.filter((each) => each !== name);
  const kept = others.length > 0 ? `@crossinline ${others.join(", ")} ` : "";
  return { start: tag.start, end: tag.end + operands.length, text: `${kept}@noinline ${name}` };
}

function tagInlineFunction({ module, node, commented }: InlineFunction, { tag, name }: AddTag): TextEdit {
  const { text } = module.source;
  const tags = commented.flatMap(tagsOf);
  if (tag === "noinline") {
    const parameters = parametersOf(node).flatMap((each) => identifiersOf(each).map((it) => it.name));
    for (const other of tags.filter((each) => each.name === "crossinline")) {
      const names = [...other.names, ...(other.more.every((word) => parameters.includes(word)) ? other.more : [])];
      if (names.includes(name)) return retag(text, other, names, name);
    }
    const [inPlace] = tagsInPlace(node).find(([, on]) => identifiersOf(on).some((it) => it.name === name)) ?? [];
    if (inPlace) return { start: inPlace.start, end: inPlace.end, text: "@noinline" };
  }
  const mark = tags.find((each) => each.name === "inline")!;
  return besideTag(text, mark, `@${tag} ${name}`);
}

/** Adds `words` to the doc comment of a function, or gives it one. */
function markFunction({ source: { text } }: Module, node: t.Function, words: string): TextEdit | undefined {
  const markable = markableOf(node, true);
  if (!markable || markable.variable?.isWritten || markable.variable?.references.some((it) => contains(node, it)))
    return undefined;
  const [first] = markable.commented;
  const comment = commentsOf(first).at(-1);
  if (comment?.type === "CommentBlock" && comment.value.startsWith("*")) {
    const end = comment.end! - "*/".length;
    const margin = lineBefore(text, end);
    return insert(
      end,
      margin.trim() ? `${/\s$/.test(margin) ? "" : " "}${words} ` : `* ${words}${lineBreakOf(text)}${margin}`,
    );
  }
  const margin = lineBefore(text, first.start!);
  return insert(first.start!, `/** ${words} */${margin.trim() ? " " : lineBreakOf(text) + margin}`);
}

function addTag(module: Module, cure: AddTag, at: number): Fix | undefined {
  const { file = module.source.file, offset = at } = cure.declaredAt ?? {};
  const node = file === module.source.file && declarerOf(module, cure, offset);
  if (!node) return undefined;
  const fn = inlineFunctionsOf(module).byNode.get(node);
  const words = `${fn ? "" : "@inline "}@${cure.tag} ${cure.name}`;
  const edit = fn ? tagInlineFunction(fn, cure) : markFunction(module, node, words);
  return edit && { title: `Add ${words}`, ...edit };
}

function respell(text: string, written: string, meant: string, from: number): Fix {
  // A word that follows a tag may also be a part of the tag's name.
  const start = text.indexOf(written, written.startsWith("@") ? from : from + text.slice(from).search(/\s/));
  return { title: `Change ${written} to ${meant}`, start, end: start + written.length, text: meant };
}

/** Only the module's own text is edited, so a cached fix cannot go stale. */
export function fixOf(module: Module, { text: { cure }, span }: Problem): Fix | undefined {
  if (!cure || span.source !== module.source) return undefined;
  return cure.kind === "add tag"
    ? addTag(module, cure, span.start)
    : respell(module.source.text, cure.written, cure.meant, span.start);
}
