// The Markdown pages of the project, with their code blocks, links and headings.
import fs from "node:fs";
import path from "node:path";

export const checkout = path.resolve(__dirname, "../..");
export const manualPages = fs
  .readdirSync(path.join(checkout, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
export const pages = ["README.md", "examples/README.md", ...manualPages];

const FENCE = /^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm;
const read = (page) => fs.readFileSync(path.join(checkout, page), "utf8");

/** `line` is that of the opening fence, and `info` is what follows it. */
export function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCE)].map(({ 1: indent, 3: info, 4: code, index }) => ({
    page,
    line: text.slice(0, index).split("\n").length,
    info: info.trim(),
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
  }));
}

export function linksOf(page) {
  const prose = read(page)
    .replace(FENCE, "")
    .replace(/(`+).+?\1/g, "code");
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: (\S+)/gm)].map((match) => match[1] ?? match[2]);
}

/** The anchors that GitHub gives the headings. */
export function anchorsOf(page) {
  const headings = [
    ...read(page)
      .replace(FENCE, "")
      .matchAll(/^#+ (.+)/gm),
  ];
  return headings.map((match) =>
    match[1]
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
