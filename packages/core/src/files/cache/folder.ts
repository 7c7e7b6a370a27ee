import fs from "node:fs";
import path from "node:path";
import { fingerprint } from "../../base/fingerprint";
import { buildId } from "./build-id";

const MOST_BYTES = 256 * 2 ** 20;
/** Entries are spread by the first digit of their name, so that making room looks at only a part of them. */
const SHARDS = 16;
/** The least that a file takes of a disk. */
const BLOCK_BYTES = 4096;
/** The user may name a folder that holds other files, so only these are ever deleted. */
const OUR_NAME = /^[\da-f]{32}\.entry(?:\.\w+)?$/;

/**
 * Texts by key, in a folder that processes may share. An entry appears whole or not at all, and starts with a checksum
 * of its key and its text. No failure of the file system is an error: a read is then a miss, and a write is left out.
 */
export class CacheFolder {
  /** How many more bytes may go into each shard before it is measured again. */
  private readonly room = new Map<string, number>();

  constructor(
    readonly folder: string,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  read(key: string): string | undefined {
    try {
      const { name, file } = this.placeOf(key);
      if (!fs.existsSync(file)) return undefined;
      const content = fs.readFileSync(file, "utf8");
      const end = content.indexOf("\n");
      const text = content.slice(end + 1);
      return content.slice(0, end) === fingerprint(name + text) ? text : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, text: string): void {
    try {
      const { name, file } = this.placeOf(key);
      const content = Buffer.from(`${fingerprint(name + text)}\n${text}`);
      if (this.makeRoom(path.dirname(file), Math.max(content.length, BLOCK_BYTES))) replace(file, content);
    } catch {
      // The folder may have been deleted, so the next write makes it again.
      this.room.clear();
    }
  }

  private placeOf(key: string): { name: string; file: string } {
    const name = fingerprint(buildId() + key);
    return { name, file: path.join(this.folder, name[0], `${name}.entry`) };
  }

  /** Deletes the oldest entries of a shard as needed. Gives false for an entry that would crowd out most others. */
  private makeRoom(shard: string, bytes: number): boolean {
    const limit = this.mostBytes / SHARDS;
    if (bytes > limit / 2) return false;
    let room = this.room.get(shard) ?? 0;
    if (room < bytes) {
      // Other processes write too, so none counts on more than a part of what is free.
      room = Math.max(bytes, limit / 8);
      fs.mkdirSync(shard, { recursive: true });
      shrink(shard, limit - room);
    }
    this.room.set(shard, room - bytes);
    return true;
  }
}

function replace(file: string, content: Buffer): void {
  const draft = `${file}.${process.pid}_${Math.random().toString(36).slice(2)}`;
  try {
    fs.writeFileSync(draft, content, { flag: "wx" });
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

function shrink(shard: string, mostBytes: number): void {
  const entries = fs.readdirSync(shard).flatMap((name) => {
    const file = path.join(shard, name);
    const stats = OUR_NAME.test(name) ? fs.lstatSync(file, { throwIfNoEntry: false }) : undefined;
    return stats?.isFile() ? { file, stats } : [];
  });
  let total = 0;
  for (const { file, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    total += Math.max(stats.size, BLOCK_BYTES);
    if (total > mostBytes) fs.rmSync(file, { force: true });
  }
}
