// For CommonJS, tsx reads each file by itself in `require.extensions`, and no module hook hears of it. So while such a
// handler runs, its one read of that file gives the expanded text.
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";

const { readFileSync } = fs;

/** Ends the wait for the read, as when the handler has left the file to Node and its hooks after all. */
export let stopWaiting = (): void => {};

export function expandReadsOfHandlers(expand: (file: string, code: string) => string): void {
  const prototype = Module.prototype as unknown as { load(file: string): void };
  const { load } = prototype;
  const ofNode = require.extensions[".js"];

  prototype.load = function (file) {
    if ((require.extensions[path.extname(file)] ?? require.extensions[".js"]) === ofNode) return load.call(this, file);
    const read = (...args: Parameters<typeof readFileSync>): string | Buffer => {
      const text = readFileSync(...args);
      if (args[0] !== file || typeof text !== "string") return text;
      stopWaiting();
      return expand(file, text);
    };
    stopWaiting();
    const before = fs.readFileSync;
    stopWaiting = () => {
      fs.readFileSync = before;
      stopWaiting = () => {};
    };
    fs.readFileSync = read as typeof readFileSync;
    try {
      return load.call(this, file);
    } finally {
      stopWaiting();
    }
  };
}
