import type { Browser, Page } from "playwright-core";
import { toHtml } from "../../dist/core/src/report/formats/html/page";
import { measure, shop, sum, TWICE } from "../report/support";
import { launchChromium } from "./chromium";

const MARKUP = "</script></pre><script>document.title = 'ran'</script><img src=x><!--";

let browser: Browser;
let page: Page;
let report: ReturnType<typeof measure>["report"];
const surprises: string[] = [];

beforeAll(async () => {
  ({ report } = measure({ ...shop, 'src/"><b id=named>.js': `${TWICE}twice(() => log("${MARKUP}"));` }));
  browser = await launchChromium();
  page = await browser.newPage();
  page.on("request", (request) => surprises.push(request.url()));
  page.on("console", (message) => surprises.push(message.text()));
  page.on("pageerror", (error) => surprises.push(error.message));
  await page.setContent(toHtml(report));
});
afterEach(() => expect(surprises).toEqual([]));
afterAll(() => browser?.close());

const callAt = (place: string) => page.locator("#calls tbody", { has: page.locator(`td:text-is("${place}")`) });
const column = (table: string, index: number) =>
  page.locator(`#${table} tbody tr:first-child td:nth-child(${index})`).allTextContents();
const figures = async (table: string, index: number) =>
  (await column(table, index)).map((text) => Number(text.replaceAll(",", "")));

test("source text and paths that hold markup stay text", async () => {
  const excerpts = await page.locator("pre", { hasText: "document.title" }).allTextContents();
  expect(excerpts.map((text) => text.split(MARKUP).length - 1)).toEqual([1, 2]);
  expect(await column("files", 1)).toContain('src/"><b id=named>.js');
  expect(await page.locator("img, #named").count()).toBe(0);
  expect(await page.locator("script").count()).toBe(1);
  expect(await page.title()).toBe("inline-ts size report");
});

test("the table of functions adds up to the growth", async () => {
  expect(sum(await figures("functions", 6))).toBe(report.totals.bytesAfter - report.totals.bytesBefore);
});

test("the treemap's tiles lie apart, with areas in proportion to their bytes", async () => {
  const tiles = await page.locator(".treemap a").evaluateAll((links) =>
    links.map((link) => ({
      ...link.getBoundingClientRect().toJSON(),
      bytes: Number(/: \+(\d+) B/.exec(link.title)![1]),
    })),
  );
  const whole = (await page.locator(".treemap").boundingBox())!;
  const sites = report.functions.flatMap((entry) => entry.sites).filter(({ bytesAdded }) => bytesAdded > 0);
  const allBytes = sum(sites.map(({ bytesAdded }) => bytesAdded));
  expect(tiles).toHaveLength(sites.length);
  for (const a of tiles) {
    expect((a.width * a.height) / (whole.width * whole.height)).toBeCloseTo(a.bytes / allBytes, 2);
    const overlapping = tiles.filter(
      (b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom,
    );
    expect(overlapping).toEqual([a]);
  }
});

test("a heading sorts its table, figures as numbers, and again the other way", async () => {
  const sizes = report.files.map(({ bytesAfter }) => bytesAfter).sort((a, b) => b - a);
  const heading = page.locator("#files").getByRole("button", { name: /^After/ });
  await heading.click();
  expect(await figures("files", 3)).toEqual(sizes);
  await heading.click();
  expect(await figures("files", 3)).toEqual(sizes.toReversed());
});

test("a tile opens its call, with the source beside the expansion, and Enter closes it", async () => {
  const call = callAt("src/invoice.ts:18");
  const [source, expansion] = await call.locator("pre").all();
  expect(await source.isVisible()).toBe(false);
  await page.locator('.treemap a[title*="src/invoice.ts:18"]').click();
  expect(await source.textContent()).toBe("return sumOf(order.lines, (line) => line.price * line.count);");
  expect(await expansion.textContent()).toMatch(/for \(.*\.price \* /s);
  expect((await expansion.boundingBox())!.y).toBe((await source.boundingBox())!.y);
  await call.locator("tr").first().press("Enter");
  expect(await source.isVisible()).toBe(false);
});
