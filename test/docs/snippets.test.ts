// A `ts` block is a whole module. It must compile with just the diagnostics that its lines name, as in
// `// error: inline-cycle` or `// warn: lambda-copied`. A block marked `ts expanded` must be part of what the module
// before it becomes, but for layout. A block marked `ts fragment` is not compiled.
import { parse, parseExpression } from "@babel/parser";
import fs from "node:fs";
import path from "node:path";
import { createProject } from "../support/packed";
import { blocksOf, pages } from "./pages";

const SYNTAX = ["typescript", "decorators", "decoratorAutoAccessors"];
const blocks = pages.flatMap(blocksOf);
const inLanguage = (...names) => blocks.filter(({ info }) => names.includes(info));
const snippets = inLanguage("ts", "tsx", "typescript").map((block, index) => ({
  ...block,
  index,
  file: `${block.page.replace(/\W/g, "-")}-${block.line}.${block.info === "tsx" ? "tsx" : "ts"}`,
}));

const withoutLayout = (code) => code.replace(/\s+/g, " ").trim();

let compiled;
beforeAll(() => {
  const project = createProject({
    ...Object.fromEntries(snippets.map(({ file, code }) => [file, code])),
    "compile.cjs": fs.readFileSync(path.join(__dirname, "compile-snippets.cjs")),
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        strict: true,
        target: "esnext",
        module: "nodenext",
        jsx: "preserve",
        types: ["node"],
        skipLibCheck: true,
      },
    }),
  });
  compiled = JSON.parse(project.stdoutOf(["compile.cjs", ...snippets.map(({ file }) => file)]));
});

test.each(snippets)("the module at $page:$line compiles as it says", ({ code, index, info }) => {
  const marks = code.split("\n").flatMap((text, i) => {
    const mark = /\/[/*] (?:error|warn|info): ([\w-]+)/.exec(text);
    return mark ? [{ code: mark[1], line: i + 1 }] : [];
  });
  const reported = compiled[index].diagnostics;
  const matches = (a, b) => a.code === b.code && a.line === b.line;
  const unexpected = reported.filter(
    (found) => found.severity !== "info" && !marks.some((mark) => matches(mark, found)),
  );
  const missing = marks.filter((mark) => !reported.some((found) => matches(mark, found)));
  expect({ unexpected, missing }).toEqual({ unexpected: [], missing: [] });
  parse(compiled[index].code, { sourceType: "module", plugins: [...SYNTAX, ...(info === "tsx" ? ["jsx"] : [])] });
});

test.each(inLanguage("ts expanded"))("the expansion at $page:$line is the real one", ({ page, line, code }) => {
  const { index } = snippets.findLast((snippet) => snippet.page === page && snippet.line < line);
  expect(withoutLayout(compiled[index].code)).toContain(withoutLayout(code));
});

test.each(inLanguage("js", "json", "jsonc"))("the $info at $page:$line parses", ({ info, code }) => {
  expect(() => (info === "js" ? parse(code, { sourceType: "unambiguous" }) : parseExpression(code))).not.toThrow();
});
