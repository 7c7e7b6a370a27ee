import path from "node:path";
import type { InlinerHost } from "../api";
import type { Options } from "../options/index";
import { Store } from "../files/cache/store";
import { Disk } from "../files/disk";
import { Exports } from "./exports/exports";
import { createFileFilter } from "../files/file-filter";
import { LoadOrder } from "./load-order/load-order";
import { Members } from "./members";
import { Reach } from "./load-order/reach";
import { Schedule } from "../files/schedule";
import { Snapshot, type Surroundings } from "./resolve/snapshot";
import { Tracer } from "./exports/trace";
import { PackageGraph } from "./exports/package-graph";

/** All that has been worked out from one state of the files. */
export interface Knowledge {
  snapshot: Snapshot;
  tracer: Tracer;
  exports: Exports;
  packages: PackageGraph;
  /** Through the imports that may load a module, as the host resolves them. */
  reach: Reach;
  /** Through all imports, as the type checker resolves them. */
  typeReach: Reach;
  members: Members;
  loadOrder: LoadOrder;
}

/**
 * What may have changed unnoticed. Each takes in the one before: the bodies that a transform pastes, the files that its
 * imports lead to, and all whose edit may be why the host compiles the file again.
 */
export type Unchecked = "nothing" | "bodies" | "imports" | "dependencies";

/** Holds the knowledge, and starts anew when a file changes. Scans and parses of unchanged texts carry over. */
export class KnowledgeKeeper {
  readonly around: Surroundings;
  /** Another object whenever files may have been edited. */
  epoch = {};
  private readonly schedule = new Schedule();
  private knowledge?: Knowledge;

  constructor(options: Options, host: InlinerHost) {
    const disk = new Disk(host);
    const cwd = disk.realPath(path.resolve(host.cwd ?? "."));
    this.around = {
      cwd,
      host,
      disk,
      isIncluded: createFileFilter(options, cwd),
      listing: options.packages ?? {},
      tsconfig: options.tsconfig === undefined ? undefined : path.resolve(cwd, options.tsconfig),
      versions: new Map(),
      store: new Store(options, host),
    };
  }

  get current(): Knowledge {
    if (!this.knowledge) {
      const snapshot = new Snapshot(this.around);
      const exports = new Exports(snapshot);
      const reach = new Reach((module) =>
        snapshot.requestsThatMayLoad(module).map(({ specifier }) => snapshot.edge(module, specifier).target),
      );
      const packages = new PackageGraph(snapshot);
      const typeReach = new Reach((module) =>
        (module.package ? [] : module.statements.requests).flatMap(
          ({ specifier }) => snapshot.typeEdge(module, specifier).target ?? packages.holdersBehind(module, specifier),
        ),
      );
      const tracer = new Tracer(snapshot);
      const members = new Members(snapshot, tracer, typeReach, packages);
      const loadOrder = new LoadOrder(snapshot, exports, reach);
      this.knowledge = { snapshot, exports, packages, reach, loadOrder, tracer, typeReach, members };
    }
    return this.knowledge;
  }

  /** Catches up with edits before `file`, whose text is `code`, is compiled. Tells what its view must still recheck. */
  prepareFor(file: string, code: string): Unchecked {
    const { disk, host } = this.around;
    if (host.isFrozen) return "nothing";
    if (host.reportsEdits) return disk.text(file) !== code && this.recheck(file) ? "nothing" : "bodies";
    const { isRepeat, isSweepDue } = this.schedule.begin(file, disk.size);
    if (isSweepDue) {
      this.sweep();
      return "nothing";
    }
    if (isRepeat) this.epoch = {};
    // The host has just read the file. If it found what we know, only its own answers can have changed.
    const isKnown = !host.resolve && disk.text(file) === code;
    if (!isKnown && this.recheck(file)) return "nothing";
    return isRepeat ? "dependencies" : "imports";
  }

  /** As `recheck`, but it asks the host nothing, and also looks for a new file that takes over the imports of this one. */
  recheckOnDisk(file: string): boolean {
    const { disk } = this.around;
    const hasChanged = disk.recheck(file) || this.current.snapshot.rivalsOf(file).some((it) => disk.recheck(it));
    if (hasChanged) this.startAnew();
    return hasChanged;
  }

  /** Tells whether a file has changed. Edits often come in batches, so after a change all other files are checked too. */
  recheck(file: string): boolean {
    if (!this.around.disk.recheck(file) && !this.knowledge?.snapshot.isOutdatedByHost(file)) return false;
    this.knowledge = undefined;
    this.sweep();
    return true;
  }

  /** The host says that a file has changed. It may be one that only the checker reads. */
  noteEdit(file: string): void {
    const { disk } = this.around;
    if (!disk.hasText(file)) this.epoch = {};
    if (!this.recheck(file)) this.recheck(disk.realPath(file));
  }

  /** The host says that any file, and any answer of its own, may have changed. */
  startAnew(): void {
    this.knowledge = undefined;
    this.sweep();
  }

  private sweep(): void {
    this.epoch = {};
    if (this.around.disk.recheckAll() || this.knowledge?.snapshot.isOutdatedByHost()) this.knowledge = undefined;
  }
}
