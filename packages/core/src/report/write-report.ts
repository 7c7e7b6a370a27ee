import fs from "node:fs";
import path from "node:path";
import { decode } from "../files/decode";
import { OptionsError } from "../options/index";
import { HTML_SIGNATURE, toHtml } from "./formats/html/page";
import { isJsonReport, toJson } from "./formats/json";
import { MARKDOWN_SIGNATURE, toMarkdown } from "./formats/markdown";
import type { Report } from "./report";
import { reasonOf } from "./file-errors";

interface Format {
  render(report: Report): string;
  isReport(text: string): boolean;
}

const formats: Record<string, Format | undefined> = {
  ".json": { render: toJson, isReport: isJsonReport },
  ".md": { render: toMarkdown, isReport: (text) => text.startsWith(MARKDOWN_SIGNATURE) },
  ".html": { render: toHtml, isReport: (text) => text.includes(HTML_SIGNATURE) },
};

/** Writes the form that the extension names, whole or not at all, and only over an earlier report. */
export function writeReport(report: Report, file: string): void {
  const refuse = (why: string): OptionsError => new OptionsError(`Cannot write the report to ${file}: ${why}.`);
  const format = formats[path.extname(file).toLowerCase()];
  if (!format) throw refuse("its name must end in .json, .html or .md");
  const text = format.render(report);
  try {
    const exists = fs.existsSync(file);
    const old = exists ? decode(fs.readFileSync(file)) : "";
    // Writing the same again would wake a watcher, whose rebuild writes the report once more.
    if (old === text) return;
    if (old.trim() && !format.isReport(old)) throw new Error("a file that is no report of inline-ts is there already");
    replaceFile(exists ? fs.realpathSync(file) : file, text);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw refuse(code === "EEXIST" ? "a file stands where its folder should be" : reasonOf(error));
  }
}

function replaceFile(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
