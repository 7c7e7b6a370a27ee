import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import { countWhile } from "../../base/search";
import type { SourceText, Span } from "../../diagnostics/span";
import type { Compiler } from "./load";

/** One program with its checker. Types and nodes of one typing mean nothing in another. */
export interface Typing {
  readonly ts: Compiler;
  readonly program: TypeScript.Program;
  readonly checker: TypeScript.TypeChecker;
}

const typings = new WeakMap<TypeScript.Program, Typing>();

export function typingOf(ts: Compiler, program: TypeScript.Program): Typing {
  return memo(typings, program, () => ({ ts, program, checker: program.getTypeChecker() }));
}

/** tsc drops a byte-order mark, and other hosts keep it. */
export function offsetShift(source: SourceText, file: TypeScript.SourceFile): number {
  return Number(source.text.startsWith("\uFEFF")) - Number(file.text.startsWith("\uFEFF"));
}

/** Whether the program has this very text. */
export function holds({ program }: Pick<Typing, "program">, source: SourceText): boolean {
  const file = program.getSourceFile(source.file);
  return file !== undefined && file.text.replace(/^\uFEFF/, "") === source.text.replace(/^\uFEFF/, "");
}

/** The innermost node that covers a span. */
export function nodeAt({ ts, program }: Typing, span: Span): TypeScript.Node {
  const file = program.getSourceFile(span.source.file)!;
  const shift = offsetShift(span.source, file);
  const [start, end] = [span.start - shift, span.end - shift];
  const covers = (node: TypeScript.Node): TypeScript.Node | undefined =>
    node.pos <= start && end <= node.end ? node : undefined;
  // Searching by halves keeps a file of many statements linear in its number of questions.
  const coversAmong = (nodes: readonly TypeScript.Node[]): TypeScript.Node | undefined => {
    const first = nodes[countWhile(nodes, (node) => node.end < end)];
    return first && covers(first);
  };

  let node: TypeScript.Node = file;
  for (let child: TypeScript.Node | undefined = file; child; child = ts.forEachChild(node, covers, coversAmong)) {
    node = child;
  }
  return node;
}

/** What an import or an export stands for. */
export function resolveAlias({ ts, checker }: Typing, symbol: TypeScript.Symbol): TypeScript.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : checker.getExportSymbolOfSymbol(symbol);
}

export function withoutParentheses(ts: Compiler, node: TypeScript.Node): TypeScript.Node {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(ts, node.expression) : node;
}
