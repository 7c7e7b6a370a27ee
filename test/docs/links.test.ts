import fs from "node:fs";
import path from "node:path";
import { anchorsOf, checkout, linksOf, manualPages, pages } from "./pages";

function leadsSomewhere(page, link) {
  const [file, anchor] = decodeURI(link).split("#");
  const target = file ? path.join(path.dirname(page), file) : page;
  if (!fs.existsSync(path.join(checkout, target))) return false;
  return !anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor);
}

test.each(pages)("the links of %s lead to files and headings that exist", (page) => {
  const local = linksOf(page).filter((link) => !/^[a-z]+:/.test(link));
  expect(local.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test("the README links to every page of the manual", () => {
  const links = linksOf("README.md");
  expect(manualPages.filter((page) => !links.includes(page))).toEqual([]);
});
