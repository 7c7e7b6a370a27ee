import path from "node:path";
import type { InlinerHost } from "../../api";
import type { Options } from "../../options/index";
import { keepCompiledCode } from "../bundle/code-cache";
import { Disk } from "../disk";
import { CacheFolder } from "./folder";

/** How much the memory holds, in characters of JSON. */
const MOST_CHARACTERS = 64_000_000;

/** Values by key. When it is full, those go that were used longest ago. */
class Memory {
  private readonly entries = new Map<string, { value: unknown; size: number }>();
  private size = 0;

  get(key: string): unknown {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: string, value: unknown, size: number): void {
    this.delete(key);
    this.entries.set(key, { value, size });
    this.size += size;
    while (this.size > MOST_CHARACTERS) this.delete(this.entries.keys().next().value!);
  }

  private delete(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}

/** For the hosts that make a new engine after every edit. */
const memoryOfProcess = new Memory();

/** Keeps JSON data in memory, and in the folder of the option `cache`. Its users check that what they get still holds. */
export class Store {
  private readonly memory: Memory;
  private readonly folder: CacheFolder | undefined;

  constructor({ cache }: Pick<Options, "cache">, host: InlinerHost) {
    const cwd = path.resolve(host.cwd ?? ".");
    const folder = cache === true ? defaultFolder(cwd) : cache && path.resolve(cwd, cache);
    this.folder = folder ? new CacheFolder(folder) : undefined;
    this.memory = host.isFrozen ? memoryOfProcess : new Memory();
  }

  /** The value is shared, and must not be changed. */
  get<Value>(key: string): Value | undefined {
    const known = this.memory.get(this.keyInMemory(key));
    const text = known === undefined ? this.folder?.read(key) : undefined;
    if (text === undefined) return known as Value | undefined;
    const value = JSON.parse(text) as Value;
    this.memory.set(this.keyInMemory(key), value, text.length);
    return value;
  }

  set(key: string, value: unknown): void {
    const text = JSON.stringify(value);
    this.memory.set(this.keyInMemory(key), value, text.length);
    this.folder?.write(key, text);
    if (this.folder) keepCompiledCode();
  }

  /** From the folder alone, for a value that its user keeps and changes. */
  read<Value>(key: string): Value | undefined {
    const text = this.folder?.read(key);
    return text === undefined ? undefined : (JSON.parse(text) as Value);
  }

  write(key: string, make: () => unknown): void {
    this.folder?.write(key, JSON.stringify(make()));
  }

  /** A value that is in memory is never written, so stores with different folders must not share it. */
  private keyInMemory(key: string): string {
    return `${this.folder?.folder}\0${key}`;
  }
}

/** In the nearest `node_modules`. A project with none gets no cache, since it may not expect such a folder. */
function defaultFolder(folder: string, disk = new Disk()): string | undefined {
  const modules = path.join(folder, "node_modules");
  if (disk.isDirectory(modules)) return path.join(modules, ".cache", "inline-ts");
  return path.dirname(folder) === folder ? undefined : defaultFolder(path.dirname(folder), disk);
}
