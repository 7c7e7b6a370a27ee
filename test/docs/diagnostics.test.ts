import { spawnSync } from "node:child_process";
import path from "node:path";
import { anchorsOf, checkout } from "./pages";

const { catalogue } = require("../../dist/core/src/diagnostics/catalogue.js");

test("the table of codes and the list of reasons are those of the catalogue", () => {
  const script = path.join(checkout, "scripts/diagnostics-page.mjs");
  const { status, stderr } = spawnSync(process.execPath, [script, "--check"], { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("each code has a section, under the heading of its severity", () => {
  const headings = { error: "errors", warn: "warnings", info: "notes" };
  const expected = Object.entries(headings).flatMap(([severity, heading]) => [
    heading,
    ...Object.keys(catalogue).filter((code) => catalogue[code].severity === severity),
  ]);
  expect(anchorsOf("docs/diagnostics.md")).toEqual(["diagnostics", ...expected]);
});
