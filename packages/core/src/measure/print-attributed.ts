import generate from "@babel/generator";
import { VISITOR_KEYS, type Comment, type Node } from "@babel/types";
import { randomUUID } from "node:crypto";
import type { Range } from "./ranges";

/**
 * Prints the output tree, and says which part of the text each owner made. The printer tells no offsets, so a copy of
 * the tree gets a comment wherever the owner changes, and those comments are then cut out again.
 */
export function printAttributed<InlinedAt>(
  program: Node,
  inlinedAtOf: (node: Node, around: InlinedAt | undefined) => InlinedAt | undefined,
): { text: string; ranges: Range<InlinedAt>[] } {
  // No string of the user's can pass for this.
  const mark = randomUUID().slice(-12);
  const owners: InlinedAt[] = [];
  const comment = (value: string): Comment[] => [{ type: "CommentBlock", value: `${mark}${value}` }];

  function copy(node: Node, around: InlinedAt | undefined): Node {
    const owner = inlinedAtOf(node, around) ?? around;
    const fields: Record<string, unknown> = { ...node, loc: null, start: null, end: null };
    fields.leadingComments = fields.innerComments = fields.trailingComments = null;
    if (owner && owner !== around) {
      const id = owners.push(owner) - 1;
      fields.leadingComments = comment(`<${id}`);
      fields.trailingComments = comment(`>${id}`);
    }
    for (const key of VISITOR_KEYS[node.type]) {
      const child = fields[key] as Node | (Node | null)[] | null | undefined;
      if (Array.isArray(child)) fields[key] = child.map((item) => item && copy(item, owner));
      else if (child) fields[key] = copy(child, owner);
    }
    return fields as unknown as Node;
  }

  const marked = generate(copy(program, undefined), { compact: false, jsescOption: { minimal: true } }).code;
  return cutMarks(marked, mark, owners);
}

function cutMarks<InlinedAt>(
  marked: string,
  mark: string,
  owners: InlinedAt[],
): { text: string; ranges: Range<InlinedAt>[] } {
  const starts = new Map<string, number>();
  const ranges: Range<InlinedAt>[] = [];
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
      if (start !== undefined) ranges.push({ start, end: codeEnd, label: owners[Number(id)] });
    }
  }
  return { text: text + marked.slice(read), ranges };
}
