// fixtures/report-v1.json is a report as version 1 first wrote it. Users keep such files, so it is never rewritten.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { compare, readBaseline } from "../../dist/core/src/report/baseline";
import { writeReport } from "../../dist/core/src/report/write-report";
import sample from "./fixtures/report-v1.json";
import { measure, shop } from "./support";

let folder: string;
beforeEach(() => void (folder = fs.mkdtempSync(path.join(os.tmpdir(), "inline-ts-report-"))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

function stored(name: string, content: string | Buffer) {
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

/** Every field with its type, as in `.files[].file: string`. */
function fieldsOf(value: unknown, at = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${at}[]`));
  if (typeof value !== "object") return [`${at}: ${typeof value}`];
  return Object.entries(value!).flatMap(([key, field]) => fieldsOf(field, `${at}.${key}`));
}

test("today's JSON has every field of version 1, and no source text or absolute path", () => {
  const stays = "/** @inline */ export async function later(f) { await f(); }\nlater(() => 1);";
  const file = path.join(folder, "new/size.json");
  writeReport(measure({ ...shop, "src/stays.js": stays }).report, file);
  const text = fs.readFileSync(file, "utf8");
  expect(JSON.parse(text).version).toBe(1);
  expect(fieldsOf(JSON.parse(text))).toEqual(expect.arrayContaining([...new Set(fieldsOf(sample))]));
  expect(text).not.toContain("console.log");
  expect(text).not.toContain(__dirname);
});

describe("a baseline", () => {
  test("of version 1 shows what grew, came and went, and not what moved", () => {
    const [first, second, third, ...rest] = sample.functions;
    const functions = [
      { ...second, bytesAdded: second.bytesAdded + 7 },
      { ...third, line: 99 },
      { ...third, name: "fresh", bytesAdded: 50 },
      ...rest,
    ];
    const changes = compare(readBaseline(path.join(__dirname, "fixtures/report-v1.json")), { ...sample, functions });
    expect(changes.functions.map(({ name, was, now }) => [name, now - was])).toEqual([
      ["fresh", 50],
      [second.name, 7],
      [first.name, -first.bytesAdded],
    ]);
    expect(changes.files).toEqual([]);
  });

  test("may be UTF-16, as PowerShell redirects it", () => {
    const file = stored("old.json", Buffer.from(`\uFEFF${JSON.stringify(sample)}`, "utf16le"));
    expect(readBaseline(file).totals).toEqual(sample.totals);
  });

  test.each([
    ["", "it is not valid JSON"],
    ["null", "`version` is missing or wrong"],
    [JSON.stringify({ ...sample, version: 2 }), "it is of version 2, and this inline-ts reads version 1"],
    [JSON.stringify({ ...sample, functions: [{ name: "f", file: "a.ts" }] }), "`functions[0].bytesAdded` is missing"],
  ])("that is of no use is refused with the reason (%#)", (text, reason) => {
    expect(() => readBaseline(stored("old.json", text))).toThrow(reason);
  });
});

describe.each(["size.json", "size.md", "size.html"])("%s", (name) => {
  test("replaces an earlier report, and leaves an equal one untouched", () => {
    const file = path.join(folder, name);
    writeReport({ ...sample, functions: [] }, file);
    writeReport(sample, file);
    expect(fs.readFileSync(file, "utf8")).toContain("attempt");
    fs.utimesSync(file, 1, 1);
    writeReport(sample, file);
    expect(fs.statSync(file).mtimeMs).toBe(1000);
    expect(fs.readdirSync(folder)).toEqual([name]);
  });

  test("never replaces a file of the user's", () => {
    const file = stored(name, '{ "version": "1.0.0" }');
    expect(() => writeReport(sample, file)).toThrow("a file that is no report of inline-ts is there already");
    expect(fs.readFileSync(file, "utf8")).toBe('{ "version": "1.0.0" }');
  });
});
