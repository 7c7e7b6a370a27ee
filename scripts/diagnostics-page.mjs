// Fills the generated parts of docs/diagnostics.md from the built catalogue. With --check, it only compares.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import prettier from "prettier";

const require = createRequire(import.meta.url);
const { catalogue } = require("../dist/core/src/diagnostics/catalogue.js");
const { reasons } = require("../dist/core/src/diagnostics/texts/kept.js");
const { laterReasons } = require("../dist/core/src/diagnostics/texts/later-compilers.js");

const file = path.join(import.meta.dirname, "../docs/diagnostics.md");
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

function codeRow([code, { severity, when, fallback = "" }]) {
  return row([`[\`${code}\`](#${code})`, severity, when, fallback ?? "It cannot be."]);
}

const OTHER_CAUSE = { why: "CAUSE", help: "That of the cause." };

function reasonItem(reason) {
  const { name, why, help } = typeof reason === "function" ? reason("NAME", OTHER_CAUSE) : reason;
  return `- <a id="${name}"></a>\`${name}\`: ${why[0].toUpperCase()}${why.slice(1)}.\n  _Fix:_ ${help}`;
}

const parts = {
  codes: [
    row(["Code", "Default", "When", "If it is turned down"]),
    row(["---", "---", "---", "---"]),
    ...Object.entries(catalogue).map(codeRow),
  ],
  reasons: Object.values({ ...reasons, ...laterReasons }).map(reasonItem),
};

const written = fs.readFileSync(file, "utf8");
const filled = written.replace(
  /(<!-- generated: (\w+) -->)[^]*?(<!-- end -->)/g,
  (_, start, name, end) => `${start}\n\n${parts[name].join("\n")}\n\n${end}`,
);
const page = await prettier.format(filled, { ...(await prettier.resolveConfig(file)), filepath: file });

if (!process.argv.includes("--check")) fs.writeFileSync(file, page);
else if (page !== written) {
  console.error("docs/diagnostics.md is out of date. Run: npm run build && node scripts/diagnostics-page.mjs");
  process.exitCode = 1;
}
