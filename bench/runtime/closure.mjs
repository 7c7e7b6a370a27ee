// Runs Closure Compiler, which is installed in ./closure on first use.
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const home = path.join(import.meta.dirname, "closure");
const installed = (...parts) => path.join(home, "node_modules", ...parts);

/** The native binary where there is one for this platform, or else the jar. */
function command() {
  const jar = installed("google-closure-compiler-java", "compiler.jar");
  if (!fs.existsSync(jar)) {
    console.error("Installing Closure Compiler in bench/runtime/closure");
    execSync("npm install --no-package-lock --no-audit --no-fund", {
      cwd: home,
      stdio: ["ignore", "ignore", "inherit"],
    });
  }
  const native = ["linux", "linux-arm64", "macos", "windows"]
    .map((platform) =>
      installed(`google-closure-compiler-${platform}`, platform === "windows" ? "compiler.exe" : "compiler"),
    )
    .find((binary) => fs.existsSync(binary));
  return native ? [native] : ["java", "-jar", jar];
}

/** Compiles in ADVANCED mode. Properties named in `sharedNames` are not renamed. */
export function compileWithClosure(code, sharedNames, folder) {
  const externs = path.join(folder, "externs.js");
  fs.writeFileSync(
    externs,
    `/** @externs */\nvar shared = {};\n${sharedNames.map((name) => `shared.${name};\n`).join("")}`,
  );
  const [program, ...leading] = command();
  const flags = [
    "--compilation_level=ADVANCED",
    "--language_out=ECMASCRIPT_NEXT",
    "--rewrite_polyfills=false",
    "--warning_level=QUIET",
    `--externs=${externs}`,
  ];
  return execFileSync(program, [...leading, ...flags], { input: code, encoding: "utf8", stdio: "pipe" });
}
