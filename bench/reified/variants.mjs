// Builds the checks of each tool into a module that exports one function for each workload.
import esbuild from "esbuild";
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);
const workloads = path.join(import.meta.dirname, "workloads");
const typiaHome = path.join(import.meta.dirname, "typia");

/** `checkout` is a built copy of inline-ts. */
export function ours(folder, name, checkout = path.join(import.meta.dirname, "../..")) {
  const { createInliner, formatDiagnostic } = require(path.resolve(checkout, "dist/core/src/index.js"));
  const source = path.join(workloads, name);
  const { code, diagnostics } = createInliner({}, { cwd: workloads }).transform(
    fs.readFileSync(source, "utf8"),
    source,
  );
  if (diagnostics.length > 0) throw new Error(diagnostics.map((it) => formatDiagnostic(it)).join("\n"));
  const file = path.join(fs.mkdtempSync(path.join(folder, "ours-")), name);
  fs.writeFileSync(file, code);
  return file;
}

/** typia 9 needs TypeScript 5, so it has an install of its own. */
function typia(folder, name) {
  const file = path.join(folder, "typia", name);
  if (fs.existsSync(file)) return file;
  const tspc = path.join(typiaHome, "node_modules/ts-patch/bin/tspc.js");
  const quietly = { cwd: typiaHome, stdio: ["ignore", process.stderr, "inherit"] };
  if (!fs.existsSync(tspc)) {
    console.error("Installing typia in bench/reified/typia");
    execSync("npm install --no-package-lock --no-audit --no-fund", quietly);
  }
  execFileSync(process.execPath, [tspc, "--outDir", folder], quietly);
  return file;
}

/** For each marker, the tools: `build` gives the path of a module, and `verdict` reads the result of one of its checks. */
export const markers = {
  is: {
    title: "Time to check one value",
    tools: {
      "inline-ts": { build: (folder) => ours(folder, "ours.ts") },
      typia: { build: (folder) => typia(folder, "checks.js") },
      zod: { build: () => path.join(workloads, "zod.ts") },
    },
  },
  validate: {
    title: "Time to validate one valid value",
    onlySound: true,
    // Each result is kept, so that the JIT must really make it.
    tools: {
      "inline-ts": {
        build: (folder) => ours(folder, "ours-validate.ts"),
        verdict: "!(globalThis.kept = result).issues",
      },
      typia: { build: (folder) => typia(folder, "validate.js"), verdict: "(globalThis.kept = result).success" },
    },
  },
};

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

export function bundleInput(workload, onlySound, file) {
  const input = onlySound ? `soundOf(${workload})` : workload;
  return bundle(`import { ${workload}, soundOf } from "./inputs"; export const input = ${input};`, file);
}

/** Every verdict is compared with the right one, so no check can be wrong or optimised away. */
export function bundleProgram({ module, verdict = "result" }, workload, file) {
  const program = `
    import { ${workload} as check } from ${JSON.stringify(module)};
    globalThis.run = ({ values, fits }) => {
      for (let i = 0; i < values.length; i++) {
        const result = check(values[i]);
        if (${verdict} !== fits[i]) throw new Error("wrong verdict on " + JSON.stringify(values[i]));
      }
      return values.length;
    };`;
  return bundle(program, file);
}
