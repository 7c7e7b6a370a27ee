// A client of the real tsserver, which speaks its protocol as an editor does.
const { spawn } = require("node:child_process");
const path = require("node:path");
const readline = require("node:readline");

const placeOf = (text, offset) => {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, offset: lines.at(-1).length + 1 };
};
const offsetOf = (text, { line, offset }) =>
  text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, offset - 1);

class Server {
  /** The unsaved texts, by their paths in the project. */
  texts = new Map();
  #waiting = new Map();
  #requests = 0;

  /** `preload` is a script that runs in the server first. */
  constructor(root, { preload, nodeFlags = [] } = {}) {
    this.root = root;
    const script = require.resolve("typescript/lib/tsserver.js");
    const flags = ["--disableAutomaticTypingAcquisition", "--suppressDiagnosticEvents", "--pluginProbeLocations", root];
    this.process = spawn(
      process.execPath,
      [...nodeFlags, ...(preload ? ["--require", preload] : []), script, ...flags],
      {
        cwd: root,
        stdio: ["pipe", "pipe", "inherit", "ipc"],
      },
    );
    readline.createInterface({ input: this.process.stdout }).on("line", (line) => {
      const message = line.startsWith("{") && JSON.parse(line);
      if (message.type !== "response") return;
      this.#waiting.get(message.request_seq)(message);
      this.#waiting.delete(message.request_seq);
    });
    this.process.on("exit", () => this.#waiting.forEach((answer) => answer({ message: "tsserver has exited" })));
  }

  async request(command, args) {
    const seq = ++this.#requests;
    this.process.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => this.#waiting.set(seq, resolve));
    if (!success) throw new Error(`${command}: ${message}`);
    return body;
  }

  /** Opens a file with this text, or sends what differs from its last one. Nothing is saved. */
  async type(name, text) {
    const [file, old] = [path.join(this.root, name), this.texts.get(name)];
    this.texts.set(name, text);
    if (old === undefined) return this.request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    const shorter = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === text[head]) head++;
    while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const [start, end] = [placeOf(old, head), placeOf(old, old.length - tail)];
    const textChanges = [{ start, end, newText: text.slice(head, text.length - tail) }];
    return this.request("updateOpen", { changedFiles: [{ fileName: file, textChanges }] });
  }

  diagnostics(name) {
    return this.request("semanticDiagnosticsSync", { file: path.join(this.root, name) });
  }

  /** The quick fixes of a diagnostic, each with the text that it leaves. */
  async fixes(name, { start, end, code }) {
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const fixes = await this.request("getCodeFixes", {
      file: path.join(this.root, name),
      ...range,
      errorCodes: [code],
    });
    const apply = (text, { start, end, newText }) =>
      text.slice(0, offsetOf(text, start)) + newText + text.slice(offsetOf(text, end));
    return fixes.map(({ description, changes }) => ({
      title: description,
      text: changes[0].textChanges.reduceRight(apply, this.texts.get(name)),
    }));
  }

  /** The hover at the start of the last `piece` in the file. */
  hover(name, piece) {
    const text = this.texts.get(name);
    return this.request("quickinfo", { file: path.join(this.root, name), ...placeOf(text, text.lastIndexOf(piece)) });
  }

  close() {
    const exited = new Promise((resolve) => this.process.once("exit", resolve));
    this.process.stdin.end();
    return exited;
  }
}

module.exports = { Server };
