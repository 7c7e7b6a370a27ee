// Puts questions to the type service as the engine does, with no engine.
import { parse } from "@babel/parser";
import { traverseFast } from "@babel/types";
import { transformSync } from "esbuild";
import path from "node:path";
import { readOptions } from "../../dist/core/src/options/index";
import { createOracle } from "../../dist/core/src/types/service";
import { graphOf } from "../modules/project";

export const COMPILER_OPTIONS = { strict: true, target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
export const MARKERS = `import { cast, classOf, is, keysOf, outer, safeCast, schemaOf, typeName, typeOf, validate, valuesOf } from "inline-ts";\n`;

/** A project on the disk, which has inline-ts installed. */
export function typedProject(files, { compilerOptions = {}, host = (_at) => ({}) } = {}) {
  const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions } };
  const project = graphOf({ "tsconfig.json": tsconfig, ...files });
  project.link(path.relative(project.root, path.resolve(__dirname, "../..")), "node_modules/inline-ts");
  const ownHost = { cwd: project.root, ...host(project.at) };
  return {
    ...project,
    /** One transform of a file. */
    open(file = "main.ts", code?: string) {
      const view = project.view(file, code);
      const use = { readings: new Set(), askedOfHost: new Set() };
      const oracle = createOracle(view, readOptions({}), {
        host: ownHost,
        use,
        get epoch() {
          return project.graph.epoch;
        },
      });
      const span = (text, inFile = file) => spanOf(view.sourceAt(project.at(inFile)), text);
      const marker = (call, around?, inFile?) => oracle.markerCode(/\w+/.exec(call)[0], span(call, inFile), around);
      return { view, oracle, span, marker };
    },
  };
}

/** The span of `text`, or of the part of it between « and ». */
export function spanOf(source, text: string) {
  const [, before = "", inner = text, after = ""] = /^(.*)«(.*)»(.*)$/s.exec(text) ?? [];
  const at = source.text.indexOf(before + inner + after);
  if (at < 0) throw new Error(`${text} is not in ${source.file}`);
  return { source, start: at + before.length, end: at + before.length + inner.length };
}

/** The code of an answer as a function of `value`. What it refers to is declared in the same module. */
export function functionText({ expression, helpers, references }): string {
  const bindings = references.map(
    ({ placeholder, declaration: { source, start, end } }) =>
      `const ${placeholder} = ${source.text.slice(start, end)};`,
  );
  const declarations = helpers.map((it) => it.declaration);
  return `(() => { ${[...bindings, ...declarations].join("\n")}\nreturn (value, options) => (${expression}); })()`;
}

/** Runs `declarations`, and gives the value of each expression. */
export function evaluate(declarations: string, expressions: string[]) {
  const { code } = transformSync(declarations, { loader: "ts" });
  return new Function(`${code}\nreturn [${expressions.join(",\n")}];`)();
}

let shared;

/** The answers to marker calls that follow `declarations`. One project serves all, so the standard library is read once. */
export function answersTo(declarations: string, calls: string[]) {
  shared ??= typedProject({});
  const head = `${MARKERS}declare const value: unknown;\n${declarations}\n`;
  const text = `${head}[${calls.join(",\n")}];`;
  const { view, oracle } = shared.open("main.ts", text);
  const answers = [];
  traverseFast(parse(text, { sourceType: "module", plugins: ["typescript"] }).program.body.at(-1), (node) => {
    if (node.type !== "CallExpression") return;
    answers.push(oracle.markerCode(node.callee.name, { source: view.source, start: node.start, end: node.end }));
  });
  return answers;
}

export function valueOf(answer) {
  if (!answer.ok) throw new Error(`${answer.text.code}: ${answer.text.message}`);
  return answer.value;
}
