// V8's bytecode for the bundles. It is the same for all projects, so it is kept in the temporary folder, as Node keeps
// its own compile cache. No failure of the file system is an error.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { fingerprint } from "../../base/fingerprint";

/** A version of the engine takes up to six for each version of Node and set of its flags. */
const MOST_FILES = 32;
const CHECKSUM_LENGTH = 32;

const user = process.getuid?.();
const FOLDER = path.join(os.tmpdir(), `inline-ts-code-${user ?? "cache"}`);

/** What was compiled without the cache, by the file to keep it in. */
const unsaved = new Map<string, vm.Script>();
let isKept = false;

export function compileWithCache(text: string, filename: string, id: string): vm.Script {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return new vm.Script(text, { filename });
  const file = path.join(FOLDER, `${id}-${process.version}-${v8.cachedDataVersionTag()}`);
  const cachedData = read(file);
  const script = new vm.Script(text, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) unsaved.set(file, script);
  return script;
}

/** Allows the cache to be written. That waits for the exit, when V8 has compiled the functions that a build uses. */
export function keepCompiledCode(): void {
  if (isKept || unsaved.size === 0) return;
  isKept = true;
  process.once("exit", () => unsaved.forEach((script, file) => write(file, script.createCachedData())));
}

/** Bytecode runs unchecked, so no other user may be able to write it. */
function isPrivate(): boolean {
  const stats = fs.lstatSync(FOLDER);
  return stats.isDirectory() && (user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0));
}

function read(file: string): Buffer | undefined {
  try {
    if (!isPrivate()) return undefined;
    const content = fs.readFileSync(file);
    const data = content.subarray(CHECKSUM_LENGTH);
    // V8 would crash on damaged data.
    return content.toString("latin1", 0, CHECKSUM_LENGTH) === fingerprint(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

function write(file: string, data: Buffer): void {
  try {
    fs.mkdirSync(FOLDER, { recursive: true, mode: 0o700 });
    if (!isPrivate()) return;
    const files = fs.readdirSync(FOLDER).map((name) => path.join(FOLDER, name));
    files.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
    for (const old of files.slice(MOST_FILES - 1)) fs.rmSync(old);
    fs.writeFileSync(file, Buffer.concat([Buffer.from(fingerprint(data)), data]));
  } catch {
    // The next process tries again.
  }
}
