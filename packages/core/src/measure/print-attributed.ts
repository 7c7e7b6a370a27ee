import generate from "@babel/generator";
import { VISITOR_KEYS, type Comment, type Node } from "@babel/types";
import { randomUUID } from "node:crypto";
import type { Range } from "./ranges";

/**
 * Prints the output tree, and says which part of the text has which label. The printer tells no offsets, so a copy of
 * the tree gets a comment wherever the label changes, and those comments are then cut out again.
 */
export function printAttributed<Label>(
  program: Node,
  labelOf: (node: Node, around: Label | undefined) => Label | undefined,
): { text: string; ranges: Range<Label>[] } {
  // No string of the user's can pass for this.
  const mark = randomUUID().slice(-12);
  const labels: Label[] = [];
  const comment = (value: string): Comment[] => [{ type: "CommentBlock", value: `${mark}${value}` }];

  function copy(node: Node, around: Label | undefined): Node {
    const label = labelOf(node, around) ?? around;
    const fields: Record<string, unknown> = { ...node, loc: null, start: null, end: null };
    fields.leadingComments = fields.innerComments = fields.trailingComments = null;
    if (label && label !== around) {
      const id = labels.push(label) - 1;
      fields.leadingComments = comment(`<${id}`);
      fields.trailingComments = comment(`>${id}`);
    }
    for (const key of VISITOR_KEYS[node.type]) {
      const child = fields[key] as Node | (Node | null)[] | null | undefined;
      if (Array.isArray(child)) fields[key] = child.map((item) => item && copy(item, label));
      else if (child) fields[key] = copy(child, label);
    }
    return fields as unknown as Node;
  }

  const marked = generate(copy(program, undefined), { compact: false, jsescOption: { minimal: true } }).code;
  return cutMarks(marked, mark, labels);
}

function cutMarks<Label>(marked: string, mark: string, labels: Label[]): { text: string; ranges: Range<Label>[] } {
  const starts = new Map<string, number>();
  const ranges: Range<Label>[] = [];
  let text = "";
  let read = 0;
  let codeEnd = 0;
  for (const match of marked.matchAll(new RegExp(`/\\*${mark}([<>])(\\d+)\\*/`, "g"))) {
    const [whole, side, id] = match;
    const between = marked.slice(read, match.index);
    const code = between.trimEnd();
    read = match.index + whole.length;
    if (code) codeEnd = text.length + code.length;
    if (side === "<") {
      text += between;
      starts.set(id, text.length);
    } else {
      // The printer sets a trailing comment off with a space, which only a word after it needs.
      text += between.endsWith(" ") && !/[\w$]/.test(marked[read] ?? "") ? between.slice(0, -1) : between;
      const start = starts.get(id);
      if (start !== undefined) ranges.push({ start, end: codeEnd, label: labels[Number(id)] });
    }
  }
  return { text: text + marked.slice(read), ranges };
}
