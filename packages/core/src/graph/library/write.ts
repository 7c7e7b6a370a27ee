import path from "node:path";
import type { File } from "@babel/types";
import type { Problem } from "../../diagnostics/diagnostic";
import type { SourceText } from "../../diagnostics/span";
import { withoutByteOrderMark } from "../../files/decode";
import { Disk } from "../../files/disk";
import { isJavaScript } from "../../files/extensions";
import { createFileFilter } from "../../files/file-filter";
import { moduleId } from "../scan/module";
import { parseLeniently } from "../../syntax/parse";
import { Packages } from "../../files/packages";
import { scanStatements } from "../scan/statements";
import { hasInlineTag } from "../../policy/filter";
import type { InlineOptions } from "../../options/index";
import { FORMAT_VERSION, hashOf, sidecarPathOf, type SidecarData } from "./format";
import type * as Outline from "./outline";
import type * as Purity from "./purity";

/**
 * The file that a library publishes beside `output`, the final JavaScript of `source`, so that other projects can expand
 * its inline functions. Every module needs one, barrels too. `options` and `cwd` are those of the inliner that compiled it.
 * Gives `undefined` for a file that the options leave alone or that does not parse.
 */
export function createSidecar(
  source: SourceText,
  output: SourceText,
  options: Pick<InlineOptions, "include" | "exclude"> = {},
  cwd = ".",
): SourceText | undefined {
  const disk = new Disk();
  const root = disk.realPath(path.resolve(cwd));
  const file = disk.realPath(path.resolve(cwd, source.file));
  if (!isJavaScript(output.file) || !createFileFilter(options, root)(file)) return undefined;
  const text = withoutByteOrderMark(source.text);
  const parsed = parseLeniently({ file, text });
  if (!("program" in parsed)) return undefined;

  // These load Babel, which a host that writes no library must not wait for.
  const { outlineOf } = require("./outline") as typeof Outline;
  const { onlyDeclares } = require("./purity") as typeof Purity;
  // A body's meaning can rest on any line of its file, such as one that assigns a variable, so that file goes whole.
  const isWhole = parsed.comments?.some((comment) => hasInlineTag(comment.value));
  const packages = new Packages(disk, root);
  const data: SidecarData = {
    version: FORMAT_VERSION,
    hash: hashOf(output.text),
    id: moduleId({ path: file, ...packages.homeOf(file) }),
    extension: isWhole ? path.extname(file) : ".ts",
    esm: packages.isModule(file),
    pure: onlyDeclares(parsed.program),
    // Not the source's: an import of types, or of a helper that was expanded, is gone by now.
    imports: specifiersIn(output, parseLeniently(output)),
    source: isWhole ? text : outlineOf(parsed.program, text, specifiersIn({ file, text }, parsed)),
  };
  return { file: sidecarPathOf(output.file), text: `${JSON.stringify(data, undefined, 2)}\n` };
}

/** The modules that a file names in any kind of import, but not in the examples of its comments. */
function specifiersIn({ text }: SourceText, parsed: File | Problem): string[] {
  const comments = ("program" in parsed && parsed.comments) || [];
  const starts = [0, ...comments.map(({ end }) => end!)];
  const code = starts.map((start, index) => text.slice(start, comments[index]?.start)).join(" ");
  return [...new Set(scanStatements(code).requests.map(({ specifier }) => specifier))];
}
