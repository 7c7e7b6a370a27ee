// Builds the checks of each tool into a module that exports one function for each workload.
import esbuild from "esbuild";
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);
const workloads = path.join(import.meta.dirname, "workloads");
const typiaHome = path.join(import.meta.dirname, "typia");

function ours(folder) {
  const { createInliner, formatDiagnostic } = require("../../dist/core/src/index.js");
  const source = path.join(workloads, "ours.ts");
  const { code, diagnostics } = createInliner({}, { cwd: workloads }).transform(
    fs.readFileSync(source, "utf8"),
    source,
  );
  if (diagnostics.length > 0) throw new Error(diagnostics.map((it) => formatDiagnostic(it)).join("\n"));
  const file = path.join(folder, "ours.ts");
  fs.writeFileSync(file, code);
  return file;
}

/** typia 9 needs TypeScript 5, so it has an install of its own. */
function typia(folder) {
  const tspc = path.join(typiaHome, "node_modules/ts-patch/bin/tspc.js");
  const quietly = { cwd: typiaHome, stdio: ["ignore", process.stderr, "inherit"] };
  if (!fs.existsSync(tspc)) {
    console.error("Installing typia in bench/reified/typia");
    execSync("npm install --no-package-lock --no-audit --no-fund", quietly);
  }
  execFileSync(process.execPath, [tspc, "--outDir", folder], quietly);
  return path.join(folder, "typia/checks.js");
}

/** Each gives the path of its module. */
export const variants = { "inline-ts": ours, typia, zod: () => path.join(workloads, "zod.ts") };

function bundle(contents, outfile) {
  esbuild.buildSync({
    stdin: { contents, resolveDir: workloads },
    nodePaths: [path.join(typiaHome, "node_modules")],
    bundle: true,
    format: "esm",
    target: "es2022",
    logLevel: "silent",
    outfile,
  });
  return outfile;
}

export const bundleInput = (workload, file) => bundle(`export { ${workload} as input } from "./inputs";`, file);

/** Every verdict is compared with the right one, so no check can be wrong or optimised away. */
export function bundleProgram(module, workload, file) {
  const program = `
    import { ${workload} as check } from ${JSON.stringify(module)};
    globalThis.run = ({ values, fits }) => {
      for (let i = 0; i < values.length; i++) {
        if (check(values[i]) !== fits[i]) throw new Error("wrong verdict on " + JSON.stringify(values[i]));
      }
      return values.length;
    };`;
  return bundle(program, file);
}
