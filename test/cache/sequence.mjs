// One sequence of random edits. After each, a warm build must give what a cold one gives. The warm one goes on with its
// session, or starts a new one on the disk cache. The cold one is made under a new path, so that they share no checker.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { HOSTS } from "./hosts.mjs";
import { CHOICES, filesOf } from "./project.mjs";

const EDITS = 3;

/** The files that need a checker are the costly ones, so each sequence builds only a part of the project. */
const PARTS = [
  {
    sources: /\/(?:lib|barrel|direct|through|aliased|hosted|local)\b/,
    choices: "body tag step size barrel cycle takeover platform caller alias hostAlias",
  },
  { sources: /\/(?:beside|wide|widely|mid)\b/, choices: "beside beside untagged cycle body" },
  { sources: /\/(?:lib|direct|local|installed|asked)\b/, choices: "body cycle kit plain untagged reactCompiler" },
  { sources: /\/(?:checks|returns)\.ts/, choices: "user id maker maker idTakeover bystander result include" },
  { sources: /checks\.ts/, choices: "user globals bystander kit kitType hostTypes include" },
  { sources: /\/(?:bag|members)\.ts/, choices: "member made bystander" },
];
const OF_ALL_PARTS = ["manifest", "base", "options", "hints"];

const change = fc.record({ choice: fc.nat(1000), by: fc.nat(1000) });
const planFor = (hosts) =>
  fc.noBias(
    fc.record({
      host: fc.constantFrom(...hosts),
      part: fc.constantFrom(...PARTS),
      start: fc.array(change, { maxLength: 3 }),
      edits: fc.array(fc.array(change, { minLength: 1, maxLength: 2 }), { minLength: EDITS, maxLength: EDITS }),
      restarts: fc.array(fc.boolean(), { minLength: EDITS + 1, maxLength: EDITS + 1 }),
    }),
  );

/** Makes the folder hold `files`, and tells which were written and whether any came or went. */
function writeFiles(root, files, before = {}) {
  const changed = Object.keys({ ...before, ...files }).filter((name) => files[name] !== before[name]);
  for (const name of changed) {
    fs.mkdirSync(path.dirname(root + name), { recursive: true });
    if (files[name] === undefined) fs.rmSync(root + name);
    else fs.writeFileSync(root + name, files[name]);
  }
  const isReshaped = changed.some((name) => name.endsWith(".json") || !(before[name] && files[name]));
  return { edited: changed.map((name) => path.join(root, name)), isReshaped };
}

/** Moves a folder, or makes the first one. */
function moved(from, to) {
  if (from) fs.renameSync(from, to);
  else fs.mkdirSync(to);
  return to;
}

/** Gives a description of the first difference, if there is one. */
export async function runSequence(seed, hosts = Object.keys(HOSTS)) {
  const [{ host, part, start, edits, restarts }] = fc.sample(planFor(hosts), { seed, numRuns: 1 });
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-edits-")));
  const root = path.join(scratch, "warm-project");
  const own = part.choices.split(" ");
  const names = [...own, ...own, ...OF_ALL_PARTS];
  const chosen = Object.fromEntries(Object.entries(CHOICES).map(([name, [first]]) => [name, first]));
  const history = [];
  let files, coldFiles, warmBuild, cacheFolder, coldRoot;
  try {
    for (const [step, changes] of [start, ...edits].entries()) {
      const before = { ...chosen };
      for (const { choice, by } of changes) {
        const name = names[choice % names.length];
        const others = CHOICES[name].filter((variant) => variant !== chosen[name]);
        chosen[name] = others[by % others.length];
        history.push(`  ${step}: ${name} = ${JSON.stringify(chosen[name])}`);
      }
      const now = filesOf(chosen);
      const events = writeFiles(root, now, files);
      events.isReshaped ||= chosen.hostAlias !== before.hostAlias || chosen.hostTypes !== before.hostTypes;
      files = now;
      const sources = Object.keys(files).filter((name) => files[name] !== undefined && part.sources.test(name));
      const built = async (folder, build) => {
        const results = await build({ chosen, sources: sources.map((name) => path.join(folder, name)), ...events });
        return Object.entries(results).map((result) => JSON.stringify(result).replaceAll(path.basename(folder), ""));
      };
      const open = (folder, cache) => HOSTS[host](folder, { ...chosen.options, cache });

      if (!warmBuild || restarts[step] || chosen.options !== before.options) {
        // A new name for the folder keeps this session from the memory that the process has for hosts like tsc.
        cacheFolder = moved(cacheFolder, path.join(scratch, `cache-${step}`));
        warmBuild = open(root, cacheFolder);
        history.push(`  ${step}: a new session`);
      }
      const warm = await built(root, warmBuild);
      if (step === 0) continue;

      coldRoot = moved(coldRoot, path.join(scratch, `cold-project-${step}`));
      writeFiles(coldRoot, files, coldFiles);
      coldFiles = files;
      const cold = await built(coldRoot, open(coldRoot, false));
      const at = warm.findIndex((result, index) => result !== cold[index]);
      if (at >= 0)
        return [`Seed ${seed}, host ${host}:`, ...history, `warm ${warm[at]}`, `cold ${cold[at]}`].join("\n");
    }
    return undefined;
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
