import { createRequire } from "node:module";
import path from "node:path";
import { isTypeScript } from "./syntax.mjs";

const require = createRequire(import.meta.url);

/** The extension of a program's files chooses among the ways in which TypeScript is built. */
const settings = {
  // As tsc builds a whole project: it puts the values of a `const enum` in place.
  ".ts": { module: "esnext" },
  ".tsx": { module: "esnext", jsx: "react", verbatimModuleSyntax: true },
  ".cts": { module: "commonjs", isolatedModules: true },
};

/** What TypeScript emits for one file. Throws if the file does not parse. */
export function javaScriptOf(file, text) {
  if (!isTypeScript(file)) return text;
  const ts = require("typescript");
  const common = { target: "es2022", noLib: true, noResolve: true, noCheck: true, types: [] };
  const { options } = ts.convertCompilerOptionsFromJson({ ...common, ...settings[path.extname(file)] }, ".");
  const host = {
    ...ts.createCompilerHost(options),
    fileExists: () => false,
    getSourceFile: (name, how) => ts.createSourceFile(name, text, how),
  };
  const program = ts.createProgram([file], options, host);
  const [error] = program.getSyntacticDiagnostics();
  if (error) throw new Error(error.messageText);
  let output;
  program.emit(undefined, (_name, emitted) => (output = emitted));
  return output;
}
