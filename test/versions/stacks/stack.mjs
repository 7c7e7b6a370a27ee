import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";
import app from "./app.cjs";

const PATIENCE_MS = 180_000;
const QUIET = {
  NO_COLOR: "1",
  // Metro does not watch in CI.
  CI: "",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  EXPO_NO_TELEMETRY: "1",
  EXPO_OFFLINE: "1",
};

export async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

/** One project in an installation, with the processes and the browser that it starts. */
export class Stack {
  #stops = [];
  #log = "";

  constructor(root, node, binOf) {
    Object.assign(this, { root, node, binOf });
    const PATH = path.dirname(node) + path.delimiter + process.env.PATH;
    // Some tools keep their caches among the temporary files.
    this.options = { cwd: root, env: { ...process.env, ...QUIET, PATH, TMPDIR: path.join(root, "node_modules/.tmp") } };
    fs.mkdirSync(this.options.env.TMPDIR, { recursive: true });
    this.write({ "package.json": '{ "type": "module" }' });
  }

  read(file) {
    return fs.readFileSync(path.join(this.root, file), "utf8");
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
      fs.writeFileSync(path.join(this.root, name), text);
    }
  }

  edit({ file, changes }) {
    let text = this.read(file);
    for (const [from, to] of Object.entries(changes)) {
      assert(text.includes(from), `${file} does not have ${from}`);
      text = text.replace(from, () => to);
    }
    this.write({ [file]: text });
  }

  #spawn(args, command) {
    const ended = spawnSync(command, args, { ...this.options, encoding: "utf8", timeout: 3 * PATIENCE_MS });
    if (ended.error) throw ended.error;
    return { status: ended.status, output: ended.stdout + ended.stderr };
  }

  /** Gives all that a command prints. It must succeed. */
  run(args, command = this.node) {
    const { status, output } = this.#spawn(args, command);
    assert.equal(status, 0, `${args.join(" ")} failed:\n${output}`);
    return output;
  }

  /** The same for a command that must fail. */
  fail(args, command = this.node) {
    const { status, output } = this.#spawn(args, command);
    assert.notEqual(status, 0, `${args.join(" ")} passed:\n${output}`);
    return output;
  }

  /** Starts a command that runs until `close`. Gives a function for what it has printed. */
  start(args, command = this.node) {
    const child = spawn(command, args, { ...this.options, detached: true });
    const exit = once(child, "exit");
    this.#log = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (this.#log += chunk));
    this.#stops.push(() => {
      // A server has workers, which are in its group.
      if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
      return exit;
    });
    return () => this.#log;
  }

  async until(read, expected) {
    const start = Date.now();
    let value;
    while ((value = await read()) !== expected && Date.now() - start < PATIENCE_MS) await setTimeout(250);
    assert.equal(value, expected, `Expected ${expected}, but got ${value}\n${this.#log.slice(-4000)}`);
  }

  /** Starts a server, and gives its address once it listens. */
  async serve(argsFor) {
    const port = await freePort();
    this.start(argsFor(port));
    const listens = () =>
      new Promise((resolve) => {
        const socket = net.connect(Number(port), "127.0.0.1", () => resolve(socket.destroy() && true));
        socket.on("error", () => resolve(false));
      });
    await this.until(listens, true);
    return `http://127.0.0.1:${port}`;
  }

  /** Loads a page in the machine's Chromium, or the one that `CHROMIUM_PATH` names. */
  async open(address) {
    const executablePath =
      process.env.CHROMIUM_PATH || spawnSync("command -v chromium", { shell: true, encoding: "utf8" }).stdout.trim();
    assert(executablePath, "Chromium is needed. Put `chromium` on the PATH, or set CHROMIUM_PATH.");
    const browser = await chromium.launch({ executablePath });
    this.#stops.push(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => (this.#log += `In the page: ${error.message}\n`));
    await page.goto(address);
    return page;
  }

  /** `build` gives what the program prints. It runs before the edits of the app, and after each. */
  async rebuilds(build) {
    assert.equal(app.stateIn(await build()), app.first);
    for (const edit of app.edits) {
      this.edit(edit);
      assert.equal(app.stateIn(await build()), edit.gives);
    }
  }

  /** The same under a watcher, where `read` gives what the program has printed so far. */
  async follows(read) {
    const state = async () => app.stateIn(await read());
    await this.until(state, app.first);
    for (const edit of app.edits) {
      // A watcher may start to listen only after the first output.
      await setTimeout(1500);
      this.edit(edit);
      await this.until(state, edit.gives);
    }
  }

  /** The same in a page, which must take the edits without a reload. */
  async updatesHot(page, selector) {
    const read = () => page.textContent(selector);
    await this.until(read, app.first);
    await page.evaluate("window.isSamePage = true");
    await this.follows(read);
    assert.equal(await page.evaluate("window.isSamePage"), true, "The page was loaded again.");
  }

  async close() {
    for (const stop of this.#stops.splice(0).reverse()) await stop();
  }
}
