import path from "node:path";
import { asJavaScript, isTypeScript, relativeSpecifier, withoutExtension } from "../files/extensions";
import type { Knowledge } from "./knowledge";
import type { Module } from "./scan/module";
import { isRelative } from "./resolve/resolver";

/** A specifier by which `from` gets the hidden exports of `target`, and the module that it names. */
export function findImport(
  from: Module,
  target: Module,
  knowledge: Knowledge,
): { specifier: string; entry: Module } | undefined {
  const { snapshot } = knowledge;
  const written = writtenSpecifiers(from, knowledge);
  const owner = snapshot.packages.owner(target.facts.path);
  const isNear = !target.fromLibrary && owner === snapshot.packages.owner(from.facts.path);
  // Another package is imported through its entry points: a relative path would lead to its source, or past its `exports`.
  const entryPoints =
    owner?.name === undefined ? [] : ["./", ...owner.subpaths].map((to) => path.posix.join(owner.name!, to));
  const deep = owner?.name && path.posix.join(owner.name, relativeSpecifier(owner.file, target.facts.path));
  const made = isNear
    ? relativeSpecifiers(from, target, knowledge)
    : [...entryPoints.map((entry) => entry.replace(/\/$/, "")), ...(deep ? [deep] : [])];

  const candidates = isNear
    ? [...written.filter((specifier) => isLoadable(from, specifier, knowledge)), ...made, ...written]
    : [...written, ...made];
  const entries = candidates.flatMap((specifier) => {
    const entry = snapshot.edge(from, specifier).target;
    return entry ? [{ specifier, entry }] : [];
  });
  if (isNear) {
    const direct = entries.find(({ entry }) => entry === target);
    // A host's resolver may know only the imports that are written.
    const specifier = made.find((specifier) => snapshot.edge(from, specifier).answer === null);
    return direct ?? (specifier === undefined ? undefined : { specifier, entry: target });
  }
  return entries.find(({ entry }) => entry === target || forwards(entry, target, knowledge));
}

/** A host that resolves is not asked about imports of types. */
function writtenSpecifiers({ statements }: Module, { snapshot }: Knowledge): string[] {
  const requests = statements.requests.filter(({ isOfTypes }) => !isOfTypes || !snapshot.around.host.resolve);
  return requests.map(({ specifier }) => specifier);
}

/** A specifier that only types or comments use is never run, so it may be an alias or have an extension that Node lacks. */
function isLoadable(from: Module, specifier: string, { snapshot, loadOrder }: Knowledge): boolean {
  if (loadOrder.loadedSpecifiers(from).includes(specifier) || snapshot.edge(from, specifier).answer) return true;
  return !isRelative(specifier) && !snapshot.tsconfigOf(from)?.aliasesOf(specifier).length;
}

/** The relative import whose style a new one follows. */
function modelImport(from: Module, knowledge: Knowledge): string | undefined {
  const written = writtenSpecifiers(from, knowledge).filter(
    (specifier) => isRelative(specifier) && !/\.(?![cm]?[jt]sx?$)\w+$/.test(specifier),
  );
  const loadable = written.find((specifier) => isLoadable(from, specifier, knowledge));
  if (loadable !== undefined || !isTypeScript(from.file)) return loadable;
  const options = knowledge.snapshot.tsconfigOf(from)?.options;
  const runsTypeScript = !options || options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
  return written[0] && isTypeScript(written[0]) && !runsTypeScript ? asJavaScript(written[0]) : written[0];
}

/** A barrel passes on the hidden exports of every module of which it passes on an export. */
function forwards(barrel: Module, target: Module, { tracer, exports }: Knowledge): boolean {
  if (!target.isTagged || !tracer.trace(barrel, "*").files.includes(target.facts.path)) return false;
  return exports.allNames(barrel).value.some((name) => {
    if (!tracer.trace(barrel, name).files.includes(target.facts.path)) return false;
    const binding = exports.binding(barrel, name).value;
    if (binding.kind !== "declared" || binding.module !== target || binding.name === "*") return false;
    return binding.barrels.every((module) => module.isCompiled);
  });
}

/** The ways to write a relative import, that of the file's other imports first. */
function relativeSpecifiers(from: Module, target: Module, knowledge: Knowledge): string[] {
  const exact = relativeSpecifier(from.facts.path, target.facts.path);
  const model = modelImport(from, knowledge);
  const styles = [asJavaScript(exact), withoutExtension(exact), exact];
  if (model !== undefined && isTypeScript(model)) return [exact, ...styles];
  const isBare = model === undefined ? !from.inModulePackage : withoutExtension(model) === model;
  return isBare && !/\.[cm][jt]s$/.test(exact) ? [withoutExtension(exact), ...styles] : styles;
}
