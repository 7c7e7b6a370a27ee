import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { CacheFolder } from "../../dist/core/src/files/cache/folder";
import { entriesOf } from "./entries";

let root: string;
beforeEach(() => (root = fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-folder-"))));
afterEach(() => fs.rmSync(root, { recursive: true, force: true }));

const bytesIn = (folder) => Object.keys(entriesOf(folder)).reduce((sum, file) => sum + fs.statSync(file).size, 0);

test("the folder stays within its bound, keeps the newest entry, and deletes nothing of the user's", () => {
  const most = 16 * 64 * 1024;
  const notes = path.join(root, "a", "notes.entry");
  fs.mkdirSync(path.dirname(notes));
  fs.writeFileSync(notes, "mine");
  const text = "x".repeat(8000);
  // Each stands for a process that knows nothing of the ones before.
  for (let run = 0; run < 4; run++) {
    const folder = new CacheFolder(root, most);
    for (let key = 0; key < 100; key++) {
      folder.write(`${run} ${key}`, text);
      expect(folder.read(`${run} ${key}`)).toBe(text);
    }
    expect(bytesIn(root)).toBeLessThanOrEqual(most);
  }
  expect(new CacheFolder(root, most).read("0 0")).toBeUndefined();
  expect(fs.readFileSync(notes, "utf8")).toBe("mine");
});

test("an entry that would crowd out the others is not written", () => {
  const folder = new CacheFolder(root, 16 * 64 * 1024);
  folder.write("large", "x".repeat(64 * 1024));
  expect(entriesOf(root)).toEqual({});
});

test("processes that write and read one entry at once see only whole texts, and leave no draft", async () => {
  const script = `
    const { CacheFolder } = require(${JSON.stringify(require.resolve("../../dist/core/src/files/cache/folder"))});
    const [root, letter] = process.argv.slice(1);
    const folder = new CacheFolder(root);
    let whole = 0;
    for (let round = 0; round < 100; round++) {
      folder.write("shared", letter.repeat(100000));
      const text = folder.read("shared");
      if (text && text === text[0].repeat(100000)) whole++;
    }
    console.log(whole);`;
  const runs = ["a", "b", "c"].map((letter) => promisify(execFile)(process.execPath, ["-e", script, root, letter]));
  expect((await Promise.all(runs)).map(({ stdout }) => stdout.trim())).toEqual(["100", "100", "100"]);
  expect(Object.keys(entriesOf(root))).toHaveLength(1);
});
