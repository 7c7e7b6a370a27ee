import { format } from "prettier";
import { isTypeScript } from "./syntax.mjs";

export async function describeFiles(files) {
  const parts = [];
  for (const [file, text] of Object.entries(files)) {
    const parser = isTypeScript(file) ? "babel-ts" : "babel";
    parts.push(`--- ${file}\n${(await format(text, { parser, printWidth: 120 }).catch(() => text)).trim()}`);
  }
  return parts.join("\n");
}

export async function describeFault({ seed, fault, detail, files, output = {} }) {
  const changed = Object.entries(output).filter(([file, code]) => code !== files[file]);
  const compiled = changed.map(([file, code]) => `--- ${file}, compiled\n${code.trim().replace(/\n\s*\n/g, "\n")}`);
  return [`=== seed ${seed}: ${fault}`, await describeFiles(files), ...compiled, "---", detail, ""].join("\n");
}

/** The sums of a run. */
export class Totals {
  programs = 0;
  agreed = 0;
  calls = 0;
  kept = 0;
  effects = 0;
  faults = {};
  skipped = {};
  reasons = {};

  add(outcome) {
    const note = (table, key) => (table[key] ??= { count: 0, seed: outcome.seed }).count++;
    this.programs++;
    if (outcome.fault) return void note(this.faults, outcome.fault);
    if (outcome.skipped) return void note(this.skipped, outcome.skipped);
    this.agreed++;
    for (const key of ["calls", "kept", "effects"]) this[key] += outcome[key];
    for (const reason of outcome.reasons) note(this.reasons, reason);
  }

  headline() {
    const share = (100 * (1 - this.kept / this.calls)).toFixed(2);
    const faults = Object.values(this.faults).reduce((sum, { count }) => sum + count, 0);
    return `${this.programs} programs: ${this.agreed} agree, ${faults} faults; ${share}% of ${this.calls} calls expanded; ${this.effects} effects compared`;
  }

  toString() {
    const rows = (title, table) =>
      Object.entries(table)
        .sort(([, a], [, b]) => b.count - a.count)
        .map(([key, { count, seed }]) => `${String(count).padStart(7)} ${title}: ${key} (seed ${seed})`);
    const tables = [rows("kept", this.reasons), rows("skipped", this.skipped), rows("FAULT", this.faults)];
    return [...tables.flat(), this.headline()].join("\n");
  }
}
