// A module passes on the hidden exports that are needed by the bodies which it passes on or pastes, so that a caller
// gets them all through the import that it already has. It adds its id to their names: were the names the same, a module
// that imports from its own barrel would close a circle of re-exports.
import type { Route } from "./meaning";
import { perCompilation, type Compilation } from "./compilation";
import { append, memo } from "../base/memo";
import type { Module } from "../syntax/module";
import { edgesInFormat1, edgesOf, isBody, type Link, type Provider } from "./body-graph";
import { hiddenClassesOf, hiddenExportsOfBody, hiddenName, isOnlyCalled, ownHiddenExports } from "./hidden-exports";

/** Every module takes its cheapest way, so each step of a re-export comes nearer to the declaration. */
const COSTS = { star: 1, reExport: 100, body: 10_000 };

/**
 * Pasted code needs an inline function itself only where a call of it stays. Such names are forwarded through this many
 * bodies, or a chain of helpers would forward each name to its end. A deeper call that stays imports from its own module.
 */
const MOST_BODIES_TO_KEPT_CALL = 2;

interface Way {
  cost: number;
  /** The first link on the way. */
  link: Link;
}

/** Another module whose hidden exports are forwarded. Its own way is the cheapest one to any part of it. */
interface Reached extends Way {
  providers: Map<Provider, Way>;
  /** The way of each name, worked out at the first need. */
  names?: Map<string, Way>;
}

const isFormat1 = ({ source }: Module): boolean => source.libraryFormat === 1;

const reachedFrom = perCompilation((compilation, from: Module): Map<Module, Reached> => {
  const edges = isFormat1(from) ? edgesInFormat1 : edgesOf;
  const ways = new Map<Provider, Way | undefined>([[from, undefined]]);
  const reached = new Map<Module, Reached>();
  const pending: Provider[] = [from];
  const visit = (provider: Provider, way: Way | undefined): void => {
    if (ways.has(provider) && (way?.cost ?? 0) >= (ways.get(provider)?.cost ?? 0)) return;
    ways.set(provider, way);
    pending.push(provider);
    if (way) reached.get(isBody(provider) ? provider.module : provider)!.providers.set(provider, way);
  };
  for (const provider of pending) {
    const here = ways.get(provider);
    const { local, links } = edges(compilation, provider);
    for (const body of local) visit(body, here);
    for (const link of links) {
      if (link.module === from) continue;
      const way = { cost: (here?.cost ?? 0) + COSTS[link.kind], link: here?.link ?? link };
      const known = memo(reached, link.module, () => ({ ...way, providers: new Map() }));
      if (way.cost < known.cost) Object.assign(known, way);
      for (const next of link.providers) visit(next, way);
    }
  }
  // Two copies of a package have the same ids, and one module cannot pass on both.
  const byId = new Map<string, Module[]>();
  for (const module of [from, ...reached.keys()]) append(byId, module.source.id, module);
  for (const twins of byId.values()) if (twins.length > 1) for (const module of twins) reached.delete(module);
  return reached;
});

function neededNames(compilation: Compilation, origin: Module, reached: Reached): Map<string, Way> {
  const names = new Map<string, Way>();
  for (const hidden of hiddenClassesOf(compilation, origin)) names.set(hiddenName(origin, hidden), reached);
  for (const [body, way] of reached.providers) {
    if (!isBody(body)) continue;
    const isFar = Math.floor(way.cost / COSTS.body) > MOST_BODIES_TO_KEPT_CALL;
    for (const hidden of hiddenExportsOfBody(compilation, body)) {
      const name = hiddenName(origin, hidden);
      const isCheaper = way.cost < (names.get(name)?.cost ?? Infinity);
      const isNeeded =
        ownHiddenExports(compilation, origin).has(name) && !(isFar && isOnlyCalled(compilation, hidden, body));
      if (isCheaper && isNeeded) names.set(name, way);
    }
  }
  return names;
}

/** The hidden names of `origin` that `from` passes on, each with the way that brings it. */
function forwardedNames(compilation: Compilation, from: Module, origin: Module): Map<string, Way> {
  const reached = reachedFrom(compilation, from).get(origin);
  if (!reached) return new Map();
  return (reached.names ??= isFormat1(from)
    ? new Map([...ownHiddenExports(compilation, origin).keys()].map((name) => [name, reached]))
    : neededNames(compilation, origin, reached));
}

/** Whether the namespace object of a module has any hidden export, its own or another's. */
export function showsHiddenExports(compilation: Compilation, module: Module): boolean {
  const isForwarded = (origin: Module): boolean => forwardedNames(compilation, module, origin).size > 0;
  return (
    ownHiddenExports(compilation, module).size > 0 || [...reachedFrom(compilation, module).keys()].some(isForwarded)
  );
}

/** A hidden export, by the name that its own module gives it. */
export interface HiddenExport {
  origin: Module;
  name: string;
}

/** What `entry` appends to the name of a hidden export, or `undefined` if it does not have it. */
function suffixIn(compilation: Compilation, entry: Module, wanted: HiddenExport): string | undefined {
  if (entry === wanted.origin) return "";
  const link = forwardedNames(compilation, entry, wanted.origin).get(wanted.name)?.link;
  if (link?.kind === "star") return suffixIn(compilation, link.module, wanted);
  return link && `_${entry.source.id}`;
}

/** What is appended to the name of a hidden export when `from` imports it from `specifier`. */
export function suffixThrough(
  compilation: Compilation,
  from: Module,
  specifier: string,
  wanted: HiddenExport,
): string | undefined {
  const source = compilation.view.resolve(from.source, specifier);
  const entry = source && compilation.moduleOf(source);
  return entry && suffixIn(compilation, entry, wanted);
}

/**
 * As `suffixIn`, for a barrel that may be half loaded. In CommonJS it gains its exports line by line, so only the line
 * that brought the function of `called` is sure to have run.
 */
function suffixInCycle(
  compilation: Compilation,
  entry: Module,
  wanted: HiddenExport,
  called: Module,
): string | undefined {
  const link = forwardedNames(compilation, entry, wanted.origin).get(wanted.name)?.link;
  const taken = reachedFrom(compilation, entry).get(called)?.link;
  if (!link || !taken) return suffixIn(compilation, entry, wanted);
  const isLater = link.start > taken.start && link.specifier !== taken.specifier;
  if (taken.kind === "star" && (isLater || link === taken))
    return suffixInCycle(compilation, taken.module, wanted, called);
  return isLater && !entry.source.inModulePackage ? undefined : suffixIn(compilation, entry, wanted);
}

/** What is appended to the name of a hidden export when it comes the way that a called function came. */
export function suffixAlong(
  compilation: Compilation,
  { specifier, end }: Route,
  wanted: HiddenExport,
): string | undefined {
  const { current, view } = compilation;
  const source = view.resolve(current.source, specifier);
  const entry = source && compilation.moduleOf(source);
  if (!entry) return undefined;
  return end && view.importsBack(source)
    ? suffixInCycle(compilation, entry, wanted, end)
    : suffixIn(compilation, entry, wanted);
}

/** The names to re-export from each specifier, each with its new name. */
export function namesToForward(compilation: Compilation): Map<string, [string, string][]> {
  const { current } = compilation;
  const names = new Map<string, [string, string][]>();
  const { local, links } = edgesOf(compilation, current);
  const ofBodies = local.flatMap((body) => edgesOf(compilation, body).links);
  if ([...links, ...ofBodies].every(({ kind }) => kind === "star")) return names;
  for (const origin of reachedFrom(compilation, current).keys()) {
    for (const [name, { link }] of forwardedNames(compilation, current, origin)) {
      const { kind, specifier, module: end } = link;
      if (kind === "star") continue;
      const suffix =
        suffixAlong(compilation, { specifier, isOpen: true, end }, { origin, name }) ??
        suffixThrough(compilation, current, specifier, { origin, name });
      if (suffix !== undefined) append(names, specifier, [name + suffix, `${name}_${current.source.id}`]);
    }
  }
  return names;
}
