import { Dice } from "./dice.mjs";
import { Family } from "./families.mjs";
import { functionDeclaration, planFunction } from "./functions.mjs";
import { Module } from "./modules.mjs";
import { objectScript } from "./objects.mjs";
import { inBlock, inFunction } from "./place.mjs";
import { commonNames, Scope, temptingNames } from "./scope.mjs";
import { statementList, useOf } from "./statements.mjs";
import { constantsDeclaration } from "./typescript.mjs";
import { valueScript } from "./values.mjs";

/** The share of programs that have each feature. */
export const featureShares = {
  files: 0.3,
  barrels: 0.4,
  cycles: 0.3,
  sloppy: 0.1,
  async: 0.2,
  generators: 0.25,
  jumps: 0.25,
  classes: 0.3,
  members: 0.1,
  families: 0.2,
  scalars: 0.2,
  arguments: 0.15,
  looseThis: 0.1,
  taggedTemplates: 0.05,
  tdz: 0.25,
  temptingNames: 0.25,
  eval: 0.02,
  typescript: 0.08,
  commonjs: 0.04,
  values: 0.15,
};

/** Writes a program, as `{ file name: text }`. The file called `main` starts it. */
export function generateProgram(random, selection) {
  const dice = new Dice(random, selection);
  const features = chooseFeatures(dice);
  const names = [...commonNames, ...commonNames];
  if (features.temptingNames) names.push(...dice.several(1, 3, () => dice.pick(temptingNames)));
  const { extension } = features;
  const size = dice.pick([2, 3, 3, 5, 5, 10]);
  const placeIn = (module) => ({
    ...{ dice, features, names, scope: module.scope, frame: module, labels: [], loopLabels: [] },
    ...{ isModule: !features.sloppy, strict: !features.sloppy, depth: 5, budget: { left: size } },
  });

  const { modules, barrel } = createModules(dice, features, extension);
  for (const module of modules) declareVariables(placeIn(module), module, modules);
  writeFunctions(dice, modules, placeIn);
  const main = modules.at(-1);
  writeMain(main, placeIn);
  if (features.scalars) main.lines.unshift(objectScript(placeIn(main)));
  for (const module of modules.slice(0, -1)) {
    module.lines.push(`keep(() => [${commonNames.join(", ")}]);`);
    if (!main.imports.some((line) => line.includes(module.specifier))) main.imports.push(`import ${module.specifier};`);
  }
  if (features.values) main.lines.unshift(valueScript(placeIn(main)));
  if (!features.sloppy) main.exports.push("export {};");
  return Object.fromEntries([...modules, ...barrel].map((module) => [module.name + extension, module.text()]));
}

function chooseFeatures(dice) {
  const features = Object.entries(featureShares).map(([name, share]) => [name, dice.hasFeature(name, share)]);
  const chosen = Object.fromEntries(features);
  if (chosen.sloppy) Object.assign(chosen, { files: false, jumps: false, typescript: false, commonjs: false });
  // CommonJS exports have no temporal dead zone, so early reads are among the documented differences.
  if (chosen.commonjs) Object.assign(chosen, { files: true, typescript: true, cycles: false, tdz: false });
  return { ...chosen, extension: dice.pick(extensionsFor(chosen)) };
}

/** The extension says how a program is built and run. */
function extensionsFor({ sloppy, commonjs, typescript }) {
  if (sloppy) return [".js", ".cjs"];
  if (commonjs) return [".cts"];
  return typescript ? [".ts", ".tsx"] : [".mjs"];
}

function createModules(dice, features, extension) {
  const globals = new Scope(undefined);
  for (const name of [...commonNames, "o"]) globals.declare(name);
  const setting = { globals, extension, dice };
  const index = features.files && features.barrels ? new Module("index", setting) : undefined;
  const barrel = (importer) => ((importer.name === "main" || features.cycles) && dice.chance(0.7) ? index : undefined);
  const libraries = features.files ? dice.several(1, 2, (n) => new Module(`m${n}`, { ...setting, barrel })) : [];
  index?.exports.push(...libraries.map((module) => `export * from ${module.specifier};`));
  return { modules: [...libraries, new Module("main", { ...setting, barrel })], barrel: index ? [index] : [] };
}

function declareVariables(at, module, modules) {
  const { dice } = at;
  for (const name of new Set([...at.names, "o"])) {
    if (dice.chance(0.25) || /^(undefined|Object|Symbol)$/.test(name)) continue;
    const home = dice.pick(modules.slice(0, modules.indexOf(module)));
    const shared = home?.scope.bindings.get(dice.pick(commonNames));
    if (name !== "o" && shared && !shared.imported && dice.chance(0.3)) {
      module.importVariable(name, shared, home);
      continue;
    }
    const kind = dice.pick(["let", "let", "let", "var", "const"]);
    module.scope.declare(name, { writable: kind !== "const", isVar: kind === "var" && name !== "o" });
    module.lines.push(`${kind} ${name} = ${name === "o" ? "spy" : dice.pick(["", "", "t"])}(${dice.serial()});`);
  }
  if (at.features.typescript && dice.chance(0.6)) module.lines.push(constantsDeclaration(at, { isTopLevel: true }));
}

/** Each function may call those before it. Without cycles, it lives in no earlier file than they do. */
function writeFunctions(dice, modules, placeIn) {
  const { features } = placeIn(modules[0]);
  const homes = dice.several(1, 4, (n) => (n === 0 ? 0 : dice.between(0, modules.length - 1)));
  if (!features.cycles) homes.sort();
  const familyRank = features.families ? dice.between(0, homes.length - 1) : -1;
  homes.forEach((index, rank) => {
    const home = modules[index];
    const at = placeIn(home);
    const importers =
      home === modules.at(-1) ? [] : modules.slice(features.cycles ? 0 : index).filter((m) => m !== home);
    if (rank === familyRank) writeFamily(placeIn(home), home, importers);
    const plan = planFunction(at, rank === 0 || dice.chance(0.75));
    const binding = home.scope.declare(plan.name, { ...plan, exported: !features.sloppy && dice.chance(0.3) });
    const text = functionDeclaration(at, binding, binding.exported ? "export " : "");
    if (plan.form === "declaration" && dice.chance(0.3)) home.lines.unshift(text);
    else home.lines.push(text);
    if (home === modules.at(-1)) return;
    for (const other of importers) other.offer(binding, home);
    if (dice.chance(0.3)) addLoadingCode(placeIn(dice.pick(modules.slice(0, -1))), modules);
  });
}

function writeFamily(at, home, importers) {
  const family = new Family(at);
  home.lines.push(...family.lines);
  family.offer(home.scope);
  for (const other of importers) other.offerFamily(family, home);
}

/** Code that runs while modules load, at times before the module's own variables exist. */
function addLoadingCode(at, modules) {
  const { lines } = modules.find((module) => module.scope === at.scope);
  // In CommonJS, tsc exports a block's variable in place of an exported namesake, so the plain program would be wrong.
  const isWrapped = at.features.commonjs;
  const statements = attempt(statementList(inBlock(isWrapped ? inFunction(at, { arrow: true }) : at), 1));
  const text = isWrapped ? `(() => {\n${statements}\n})();` : statements;
  if (at.features.tdz && at.dice.chance(0.5)) lines.unshift(text);
  else lines.push(text);
}

function writeMain(main, placeIn) {
  const { dice, features } = placeIn(main);
  const inMain = dice.chance(0.6) || (features.async && (features.sloppy || features.commonjs));
  const place = () => {
    const at = placeIn(main);
    return inBlock(inMain ? inFunction(at, { async: features.async }) : { ...at, async: features.async });
  };
  const parts = dice.several(1, 2, () => attempt(statementList(place(), 3)));
  for (const binding of main.scope.visible(({ kind }) => kind === "function").reverse()) {
    if (!binding.used) parts.push(attempt([useOf(place(), binding)]));
  }
  main.lines.push(`keep(() => [${commonNames.join(", ")}]);`);
  if (inMain) {
    const start = features.async ? "main.call(o, 1).then(log, log);" : "log(main.call(o, 1));";
    main.lines.push(`${features.async ? "async " : ""}function main() {\n${parts.join("\n")}\n}`, start);
  } else {
    if (features.tdz && !features.async && dice.chance(0.3)) main.lines.unshift(parts.pop());
    main.lines.push(...parts);
  }
}

function attempt(lines) {
  return `try {\n${lines.join("\n")}\n} catch (error) { log("threw", error); }`;
}
