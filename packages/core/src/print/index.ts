// Prints the changed top-level statements into the file's own text, so that the rest stays byte for byte.
import generate from "@babel/generator";
import type * as t from "@babel/types";
import { commentsOf } from "../analyze/tags";
import { contains } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import type { Unit } from "../syntax/unit";
import { placeComments } from "./comments";
import { layOut } from "./layout";
import { Output, type PieceMap } from "./output";
import { keepSpelling } from "./spelling";

const CONTINUES_AN_EXPRESSION = /^[([`+\-/*<]/;

function printUnit(module: Module, unit: Unit, comments: t.Comment[]): { code: string; map: PieceMap } {
  keepSpelling(unit.holder, module.isTypeScript);
  const homeless = placeComments(unit, comments);
  layOut(unit.holder);
  const { body } = unit.holder;
  const last = body.at(-1);
  if (last && homeless.length > 0) last.trailingComments = [...(last.trailingComments ?? []), ...homeless];
  const program: t.Program = { type: "Program", body, directives: [], sourceType: module.program.sourceType };
  const options = {
    sourceMaps: true,
    sourceFileName: module.source.file,
    compact: false,
    jsescOption: { minimal: true },
  };
  const { code, decodedMap } = generate(program, options) as unknown as { code: string; decodedMap: PieceMap };
  // What follows on the same line must not end up in a comment.
  return { code: /\/\/.*$/.test(code.slice(code.lastIndexOf("\n") + 1)) ? `${code}\n` : code, map: decodedMap };
}

/** Where a statement starts together with its doc comment. A licence stays. */
function startWithComments(node: t.Node, from: number): number {
  const own = commentsOf(node).filter(({ start }) => start! >= from);
  const first = own.findIndex(({ value }) => /@inline\b/.test(value) && !/@license|@preserve|^!/.test(value));
  return own[first]?.start ?? node.start!;
}

/** `removed` are the declarations that went, whose comments go with them. */
export function print(module: Module, units: Unit[], removed: t.Node[]): Output {
  const { text } = module.source;
  const output = new Output(module.source);
  let offset = 0;
  let comment = 0;
  let previous: Unit | undefined;
  const dropped = removed.map((node) => ({ start: startWithComments(node, 0), end: node.end }) as t.Node);

  units.forEach((unit, i) => {
    const { source, isChanged, holder } = unit;
    const before = previous;
    if (holder.body.length > 0) previous = unit;
    if (!isChanged) return;
    const isRemoved = !!source && holder.body.length === 0;
    const place =
      i === units.length - 1 && i > 0
        ? text.length
        : (units[i - 1]?.source?.end ?? (i > 0 ? offset : (units[1]?.source?.start ?? text.length)));
    const start = !source ? Math.max(place, offset) : isRemoved ? startWithComments(source, offset) : source.start!;
    const end = source?.end ?? start;
    const comments: t.Comment[] = [];
    for (; module.comments[comment]?.start! < end; comment++) {
      const found = module.comments[comment];
      if (found.start! >= start && !dropped.some((range) => contains(range, found as unknown as t.Node)))
        comments.push(found);
    }
    const { code, map } = printUnit(module, unit, comments);
    output.keep(offset, start);
    const mayRunOn =
      !!before &&
      !before.isChanged &&
      before.source!.type !== "FunctionDeclaration" &&
      text[before.source!.end! - 1] !== ";";
    const following = code || text.slice(units[i + 1]?.source?.start ?? text.length).slice(0, 1);
    if (!source && start > 0 && text[start - 1] !== "\n") output.write("\n");
    if (mayRunOn && CONTINUES_AN_EXPRESSION.test(following.replace(/^(?:\s+|\/\/.*|\/\*[^]*?\*\/)+/, "")))
      output.write(";");
    output.write(code, map);
    if (!source && (i === 0 || start === text.length)) output.write("\n");
    const isWholeLine = isRemoved && (start === 0 || text[start - 1] === "\n");
    offset = end + (isWholeLine ? /^(?:[ \t]*\r?\n){0,2}/.exec(text.slice(end, end + 80))![0].length : 0);
  });
  output.keep(offset, text.length);
  return output;
}
