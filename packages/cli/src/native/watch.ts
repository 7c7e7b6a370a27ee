// TypeScript 7's API has no watcher, so this one watches folders and builds anew.
import fs from "node:fs";
import path from "node:path";
import { OptionsError } from "@inline-ts/core";
import { isCode } from "@inline-ts/core/internal";
import type { Flags } from "../flags";
import { isError } from "../output/findings";
import { print, printEndOfBuild, printStatus } from "../output/print";
import { buildNatively, type Traffic } from "./build";
import type { NativeWorkspace } from "./config";

/** An editor saves in several steps. */
const QUIET_MS = 100;

function foldersIn(folder: string): string[] {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  const inner = entries.filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name));
  return [folder, ...inner.flatMap(({ name }) => foldersIn(path.join(folder, name)))];
}

/** `open` reads the tsconfigs again for each build. */
export function watchNatively(open: () => NativeWorkspace, flags: Flags): void {
  const traffic: Traffic = { read: new Set(), written: new Set() };
  const watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;

  function matters(file: string): boolean {
    if (traffic.written.has(file)) return false;
    if (traffic.read.has(file) || isCode(file) || watchers.has(file)) return true;
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) return false;
    return ![...traffic.written].some((output) => output.startsWith(file + path.sep));
  }

  function watch(folder: string): void {
    if (watchers.has(folder) || !fs.existsSync(folder)) return;
    const watcher = fs.watch(folder, (_event, name) => {
      const file = path.join(folder, name ?? "");
      if (!matters(file)) return;
      // A folder that was deleted and made again needs a new watcher.
      watchers.get(file)?.close();
      watchers.delete(file);
      clearTimeout(timer);
      timer = setTimeout(() => build("File change detected. Starting incremental compilation..."), QUIET_MS);
    });
    watchers.set(
      folder,
      watcher.on("error", () => watchers.delete(folder)),
    );
  }

  function build(status: string): void {
    printStatus(status);
    let errors = 1;
    let workspace: NativeWorkspace | undefined;
    try {
      workspace = open();
      const { projects, options, root } = workspace;
      if (typeof options.report === "string") traffic.written.add(path.resolve(root, options.report));
      for (const file of projects.flatMap(({ configFiles }) => configFiles)) traffic.read.add(file);
      // Before the build, so that an edit during it starts another.
      projects.flatMap(({ tsconfig }) => foldersIn(path.dirname(tsconfig))).forEach(watch);
      errors = buildNatively(workspace, flags, traffic).filter(isError).length;
    } catch (error) {
      if (!(error instanceof OptionsError)) throw error;
      print(`inline-ts: ${error.message}`, process.stderr);
    } finally {
      workspace?.api.close();
    }
    for (const file of traffic.read) watch(path.dirname(file));
    printEndOfBuild(errors);
  }

  build("Starting compilation in watch mode...");
}
