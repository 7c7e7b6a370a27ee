// Type-checks and expands the files named on the command line, and prints each one's code and diagnostics as JSON.
const { createInliner } = require("inline-ts/core");
const path = require("node:path");
const ts = require("typescript");

const files = process.argv.slice(2).map((file) => path.resolve(file));
const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, process.cwd()).options);
const inliner = createInliner({}, { typescript: () => ({ ts, program }) });

function compile(file) {
  const source = program.getSourceFile(file);
  const typeErrors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    (error) => ({
      severity: "error",
      code: `TS${error.code}`,
      line: source.getLineAndCharacterOfPosition(error.start).line + 1,
      message: ts.flattenDiagnosticMessageText(error.messageText, "\n"),
    }),
  );
  const { code, diagnostics } = inliner.transform(source.text, file);
  return { code, diagnostics: [...typeErrors, ...diagnostics] };
}

console.log(JSON.stringify(files.map(compile)));
