import type { Text } from "../../diagnostics/catalogue";
import type { Problem } from "../../diagnostics/diagnostic";
import { MARKER_NAMES } from "../resolve/markers";
import { memo } from "../../base/memo";
import { hasReifiedTag } from "../../policy/filter";
import type { Module } from "../scan/module";
import type { Link } from "../../syntax/links";
import type { Edge, Snapshot } from "../resolve/snapshot";

/** What an export may be, by text scans alone. A `false` is sure, a `true` is not. */
export interface Trace {
  /** It may be an inline function, a marker, or a namespace with one. */
  mayBeInline: boolean;
  /** It may be declared in a module with an `@inline`, whose hidden exports a barrel must pass on. */
  mayBeOfTaggedModule: boolean;
  mayBeNamespace: boolean;
  /** It may be a marker or a reified function, and so a call that is given it may have to be expanded. */
  mayRequireInlining: boolean;
  /** The files whose edit could change that. */
  files: readonly string[];
  /** Why a library on the way cannot be used. */
  fault?: Text;
  /** What kept an import on the way from being resolved. */
  problem?: Problem;
}

/** All that is behind the `export *` of one module, at any depth. */
interface StarIndex {
  modules: Module[];
  /** Nearly every name has one provider, and a list for each would double the index. */
  byExport: Map<string, Module | Module[]>;
  /** The modules and edges that every name depends on. */
  barrels: Module[];
  specialEdges: Edge[];
}

const areOwn = (entries: readonly Link[]): boolean => entries.every(({ from }) => from === undefined);

/** The own exports of a module with no tag, by far the commonest kind, are quicker to trace than to remember. */
function isPlain({ isTagged, statements: { exports, stars } }: Module, name: string): boolean {
  if (isTagged || stars.length > 0) return false;
  return name === "*" ? [...exports.values()].every(areOwn) : areOwn(exports.get(name) ?? []);
}

function plainTrace({ files, facts }: Module, name: string): Trace {
  const fault = facts.library?.fault;
  const mayBeNamespace = name === "*";
  return {
    mayBeInline: false,
    mayBeOfTaggedModule: false,
    mayBeNamespace,
    mayRequireInlining: false,
    files,
    fault,
    problem: undefined,
  };
}

/** Resolves exports through barrels without a parse. */
export class Tracer {
  private readonly traces = new Map<Module, Map<string, Trace>>();
  private readonly starIndexes = new Map<Module, StarIndex>();

  constructor(private readonly snapshot: Snapshot) {}

  /** `name` may be `"*"`, for the namespace. */
  trace(module: Module, name: string): Trace {
    if (isPlain(module, name)) return plainTrace(module, name);
    const traces = memo(this.traces, module, () => new Map<string, Trace>());
    return memo(traces, name, () => this.walk(module, name));
  }

  private walk(start: Module, startName: string): Trace {
    const trace = plainTrace(start, startName);
    const files = new Set<string>();
    const queue: [Module, string][] = [];
    const queued = new Map<Module, Set<string>>();
    const touch = (module: Module): void => {
      for (const file of module.files) files.add(file);
      trace.fault ??= module.facts.library?.fault;
    };
    const visit = (module: Module, name: string): void => {
      const names = memo(queued, module, () => new Set<string>());
      if (!names.has(name)) queue.push([module, name]);
      names.add(name);
    };
    const cross = (edge: Edge, name: string): Module | undefined => {
      for (const file of edge.settings) files.add(file);
      trace.problem ??= edge.problem;
      if (edge.isListed) trace.mayBeInline = true;
      if (edge.isMarkers && (name === "*" || MARKER_NAMES.includes(name)))
        trace.mayBeInline = trace.mayRequireInlining = true;
      return edge.target;
    };
    const pass = (module: Module, specifier: string, name: string): void => {
      const target = cross(this.snapshot.edge(module, specifier), name);
      if (target) visit(target, name);
    };
    const reachOwn = (module: Module, name: string): void => {
      if (!module.isTagged) return;
      const { bindings } = module.marks;
      trace.mayBeOfTaggedModule = true;
      if (bindings !== "all" && name !== "*" && !bindings.has(name)) return;
      trace.mayBeInline = true;
      trace.mayRequireInlining ||= hasReifiedTag(module.text);
    };

    visit(start, startName);
    for (const [module, name] of queue) {
      const { exports, stars } = module.statements;
      touch(module);
      if (name === "*") trace.mayBeNamespace = true;
      for (const entries of name === "*" ? exports.values() : [exports.get(name) ?? []]) {
        for (const entry of entries) {
          if (entry.from === undefined) reachOwn(module, entry.name);
          else pass(module, entry.from, entry.name);
        }
      }
      reachOwn(module, name);
      if (name === "*") for (const specifier of stars) pass(module, specifier, name);
      if (name === "*" || name === "default" || stars.length === 0) continue;

      const index = this.starIndex(module);
      index.barrels.forEach(touch);
      for (const edge of index.specialEdges) cross(edge, name);
      const known = index.byExport.get(name);
      const providers = known ? [known].flat() : index.modules.filter((each) => each.mayDeclareInList(name));
      for (const provider of providers) visit(provider, name);
      // Any of them could come to export it.
      if (providers.length === 0 && !exports.has(name)) index.modules.forEach(touch);
    }
    trace.files = [...files];
    return trace;
  }

  private starIndex(barrel: Module): StarIndex {
    return memo(this.starIndexes, barrel, () => {
      const index: StarIndex = { modules: [], byExport: new Map(), barrels: [], specialEdges: [] };
      const reached = new Set([barrel]);
      for (const module of reached) {
        const { exports, stars } = module.statements;
        if (stars.length > 0) index.barrels.push(module);
        for (const specifier of stars) {
          const edge = this.snapshot.edge(module, specifier);
          if (edge.isMarkers || edge.isListed || edge.settings.length > 0) index.specialEdges.push(edge);
          if (edge.target) reached.add(edge.target);
        }
        if (module === barrel) continue;
        index.modules.push(module);
        for (const name of exports.keys()) {
          const known = index.byExport.get(name);
          if (Array.isArray(known)) known.push(module);
          else index.byExport.set(name, known ? [known, module] : module);
        }
      }
      return index;
    });
  }
}
