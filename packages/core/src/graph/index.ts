import path from "node:path";
import type { InlinerHost } from "../api";
import type { Store } from "../files/cache/store";
import type { Disk } from "../files/disk";
import type { Options } from "../options/index";
import { FileView } from "./file-view";
import { KnowledgeKeeper } from "./knowledge";
import { packageKey } from "./resolve/snapshot";
import type { Module } from "./scan/module";
import type { ModuleView } from "./view";

/** What the files of a build import and export. It notices edits by itself. */
export interface ModuleGraph {
  /** The graph as one transform of `file`, whose text is `code`, sees it. */
  view(code: string, file: string): ModuleView;
  /** Another object whenever files may have been edited. */
  readonly epoch: object;
  readonly store: Store;
  readonly disk: Disk;
  /** The last module of the project that was read from a real path, and then that of a package, if there is one. */
  versionsOf(file: string): [own: Module | undefined, ...others: Module[]];
  /** Looks again at one file, or at all. */
  invalidate(file?: string): void;
}

export function createModuleGraph(options: Options, host: InlinerHost): ModuleGraph {
  const keeper = new KnowledgeKeeper(options, host);
  const absolute = (file: string): string => path.resolve(host.cwd ?? ".", file);
  return {
    view: (code, file) => new FileView(keeper, code, absolute(file)),
    get epoch() {
      return keeper.epoch;
    },
    store: keeper.around.store,
    disk: keeper.around.disk,
    versionsOf(file) {
      const [own, ofPackage] = [file, packageKey(file)].map((key) => keeper.around.versions.get(key));
      return ofPackage ? [own, ofPackage] : [own];
    },
    invalidate: (file) => (file === undefined ? keeper.startAnew() : keeper.noteEdit(absolute(file))),
  };
}
