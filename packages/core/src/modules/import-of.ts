import path from "node:path";
import { asJavaScript, isTypeScript, withoutExtension } from "./extensions";
import type { Knowledge } from "./knowledge";
import type { Module } from "./module";
import { isRelative } from "./resolve/resolver";

/** A specifier by which `from` gets the hidden exports of `target`, and the module that it names. */
export function findImport(
  from: Module,
  target: Module,
  knowledge: Knowledge,
): { specifier: string; entry: Module } | undefined {
  const { snapshot } = knowledge;
  const written = from.statements.requests.map(({ specifier }) => specifier);
  const owner = snapshot.packages.owner(target.facts.path);
  const isNear = !target.fromLibrary && owner === snapshot.packages.owner(from.facts.path);
  // Another package is entered by its doors: a relative path would lead to its source, or past its `exports`.
  const doors =
    owner?.name === undefined ? [] : ["./", ...owner.subpaths].map((to) => path.posix.join(owner.name!, to));
  const deep = owner?.name && path.posix.join(owner.name, relativePath(owner.file, target.facts.path));
  const made = isNear
    ? relativeSpecifiers(from, target, written)
    : [...doors.map((door) => door.replace(/\/$/, "")), ...(deep ? [deep] : [])];

  const entries = [...written, ...made].flatMap((specifier) => {
    const entry = snapshot.edge(from, specifier).target;
    return entry ? [{ specifier, entry }] : [];
  });
  const direct = entries.find(({ entry }) => entry === target);
  if (isNear) {
    // A host's resolver may know only the imports that are written.
    const specifier = made.find((specifier) => snapshot.edge(from, specifier).answer === null);
    return direct ?? (specifier === undefined ? undefined : { specifier, entry: target });
  }
  const forwarding = entries.find(({ entry }) => entry === target || forwards(entry, target, knowledge));
  return forwarding ?? direct;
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
function relativeSpecifiers(from: Module, target: Module, written: string[]): string[] {
  const exact = relativePath(from.facts.path, target.facts.path);
  const model = written.find((specifier) => isRelative(specifier) && !/\.(?![cm]?[jt]sx?$)\w+$/.test(specifier));
  const styles = [asJavaScript(exact), withoutExtension(exact), exact];
  if (model !== undefined && isTypeScript(model)) return [exact, ...styles];
  const isBare = model === undefined ? !from.inModulePackage : withoutExtension(model) === model;
  return isBare && !/\.[cm][jt]s$/.test(exact) ? [withoutExtension(exact), ...styles] : styles;
}

function relativePath(fromFile: string, to: string): string {
  const relative = path.relative(path.dirname(fromFile), to).replaceAll(path.sep, "/");
  return relative.startsWith("../") ? relative : `./${relative}`;
}
