// Prints the changed top-level statements into the file's own text, so that the rest stays byte for byte.
// `const  a = 1;  log(twice(a));`  →  `const  a = 1;  log(a * 2);`
import generate from "@babel/generator";
import type * as t from "@babel/types";
import type { FileHints } from "../../api";
import { positionOf } from "../../diagnostics/span";
import { commentsOf } from "../../policy/tags";
import type { Module } from "../../syntax/module";
import type { Unit } from "../../ir/unit";
import { hasInlineTag } from "../../policy/filter";
import { bundlerHintsIn, isAnnotation, keepAnnotationsTrue, restoreBundlerHints } from "./annotations";
import { mapCallSites } from "./call-sites";
import { placeComments } from "./comments";
import { ignoreGeneratedBranches, ignoresNext, repeatIgnoreComments } from "./coverage";
import { withoutIdleStrings } from "./idle-strings";
import { layOut } from "./layout";
import { standInLocations } from "./lines";
import { Output, type PieceMap } from "./output";
import { keepSpelling } from "./spelling";

/** A brace continues `declare function f(): void`. */
const CONTINUES_A_STATEMENT = /^[([{`+\-/*<]/;
const LEADING_COMMENTS = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)+/;

function printUnit(
  module: Module,
  unit: Unit,
  comments: t.Comment[],
  { needsMap = true, countsCoverage, keepsLines }: FileHints,
  firstLine: number,
): { code: string; map?: PieceMap } {
  keepSpelling(unit.holder, module.isTypeScript);
  const hints = bundlerHintsIn(comments.length > 0 ? unit.source : undefined);
  const wanted = comments.filter((comment) => !hints.has(comment));
  const homeless = placeComments(unit, wanted);
  if (comments.some(isAnnotation)) keepAnnotationsTrue(unit.holder, module.source);
  restoreBundlerHints(unit.holder);
  if (comments.some(ignoresNext)) repeatIgnoreComments(unit);
  if (countsCoverage) ignoreGeneratedBranches(unit.holder);
  const removeBraces = mapCallSites(unit.holder, !countsCoverage);
  layOut(unit.holder);
  const { body } = unit.holder;
  const last = body.at(-1);
  if (last && homeless.length > 0) last.trailingComments = [...(last.trailingComments ?? []), ...homeless];
  const program: t.Program = { type: "Program", body, directives: [], sourceType: module.program.sourceType };
  const options = {
    sourceMaps: needsMap,
    sourceFileName: module.source.file,
    compact: false,
    retainLines: keepsLines,
    jsescOption: { minimal: true },
  };
  const correct = keepsLines && standInLocations(program, unit.source?.loc ?? undefined, firstLine);
  const { code, decodedMap } = generate(program, options) as unknown as { code: string; decodedMap?: PieceMap };
  const map = correct ? correct(decodedMap) : decodedMap;
  // The report measures and shows this tree.
  removeBraces();
  if (correct) return { code, map };
  // What follows on the same line must not end up in a comment.
  return { code: /\/\/.*$/.test(code.slice(code.lastIndexOf("\n") + 1)) ? `${code}\n` : code, map };
}

/** Where a statement starts together with its doc comment. A licence stays. */
function startWithComments(node: t.Node, from: number): number {
  const own = commentsOf(node).filter(({ start }) => start! >= from);
  const first = own.findIndex(({ value }) => hasInlineTag(value) && !/@license|@preserve|^!/.test(value));
  const hasPragma = own.slice(first).some(({ value }) => value.includes("@jsx"));
  return Math.min((hasPragma ? undefined : own[first]?.start) ?? Infinity, startWithAnnotation(node, from));
}

/** An annotation that stayed in the text would speak of whatever now comes first. */
function startWithAnnotation(node: t.Node, from: number): number {
  return node.leadingComments?.find((comment) => comment.start! >= from && isAnnotation(comment))?.start ?? node.start!;
}

/** The comments of the file, less those of the declarations that went. */
function survivingComments({ comments }: Module, removed: t.Node[]): t.Comment[] {
  const ranges = removed.map((node) => [startWithComments(node, 0), node.end!]).sort(([a], [b]) => a - b);
  let next = 0;
  return comments.filter(({ start }) => {
    while (next < ranges.length && ranges[next][1] <= start!) next++;
    return next === ranges.length || start! < ranges[next][0];
  });
}

/** Where an added unit goes: at the end, before the first statement, or after the one before it. */
function placeOfAdded(units: Unit[], index: number, offset: number, end: number): number {
  if (index === units.length - 1) return end;
  return index === 0 ? (units[1].source?.start ?? end) : Math.max(units[index - 1].source?.end ?? 0, offset);
}

/** Whether a statement or a directive that keeps its text leaves its semicolon to be inferred. */
function isOpenEnded(node: t.Node | undefined, text: string): boolean {
  return !!node && node.type !== "FunctionDeclaration" && text[node.end! - 1] !== ";";
}

/** `removed` are the declarations that went, whose comments go with them. */
export function print(module: Module, all: Unit[], removed: t.Node[], hints: FileHints): Output {
  const units = withoutIdleStrings(all);
  const { text } = module.source;
  const output = new Output(module.source);
  const lineAt = (at: number): number => positionOf(module.source, at).line;
  const comments = survivingComments(module, removed).reverse();
  let offset = 0;
  let keptBefore: t.Node | undefined = module.program.directives.at(-1);

  units.forEach((unit, i) => {
    const { source, isChanged, holder } = unit;
    const isRemoved = holder.body.length === 0;
    const mayRunOn = isOpenEnded(keptBefore, text);
    if (!isRemoved) keptBefore = isChanged ? undefined : source;
    if (!isChanged) return;
    const start = !source
      ? placeOfAdded(units, i, offset, text.length)
      : isRemoved
        ? startWithComments(source, offset)
        : startWithAnnotation(source, offset);
    const end = source?.end ?? start;
    const passed: t.Comment[] = [];
    while (comments.length > 0 && comments.at(-1)!.start! < end) passed.push(comments.pop()!);
    const inside = passed.filter((comment) => comment.start! >= start);
    const { code, map } = isRemoved
      ? { code: "", map: undefined }
      : printUnit(module, unit, inside, hints, lineAt(start));
    const following = code || text.charAt(units[i + 1]?.source?.start ?? text.length);

    output.keep(offset, start);
    // After a statement that leaves its semicolon out, only a line break will do.
    const sharesLine = hints.keepsLines && start < text.length && !mayRunOn;
    if (!source && start > 0 && text[start - 1] !== "\n") output.write(sharesLine ? " " : "\n");
    if (mayRunOn && CONTINUES_A_STATEMENT.test(following.replace(LEADING_COMMENTS, ""))) output.write(";");
    if (!source && start === text.length) output.writeHelpers(code);
    else output.write(code, map);
    if (!source && (i === 0 || start === text.length)) output.write(sharesLine ? " " : "\n");
    if (hints.keepsLines)
      output.write("\n".repeat(Math.max(0, lineAt(end) - lineAt(start) + 1 - code.split("\n").length)));
    const isWholeLine = isRemoved && !hints.keepsLines && (start === 0 || text[start - 1] === "\n");
    offset = end + (isWholeLine ? /^(?:[ \t]*\r?\n){0,2}/.exec(text.slice(end, end + 80))![0].length : 0);
  });
  output.keep(offset, text.length);
  return output;
}
