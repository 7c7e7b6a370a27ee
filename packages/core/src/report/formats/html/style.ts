/** The page's style sheet, light and dark. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --sheet: #fff; --ink: #1b2230; --quiet: #5d6778; --line: #e1e5eb; --code: #f6f7f9;
  --accent: #1f5fd1; --warm: #d98a0b; --tile: 85%;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151b; --sheet: #1a1f28; --ink: #e4e8ef; --quiet: #98a2b3; --line: #2b323f; --code: #12151b;
    --accent: #7aa9ff; --tile: 27%;
  }
}
* { box-sizing: border-box; }
body { max-width: 1240px; margin: auto; padding: 24px 30px 60px; background: var(--page); color: var(--ink); font: 14px/1.45 system-ui, sans-serif; }
code, pre { font: 12.5px/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
h1 { margin: 0; font-size: 22px; }
h2 { margin: 24px 0 8px; font-size: 15px; }
p { margin: 2px 0 8px; }
.quiet, dt, dd span, figcaption { color: var(--quiet); }

header, dl { display: flex; flex-wrap: wrap; gap: 12px; align-items: center; justify-content: space-between; margin: 0; }
dl > div, .sheet, .advice { background: var(--sheet); border: 1px solid var(--line); border-radius: 8px; }
dl > div { min-width: 150px; padding: 8px 14px; font-size: 12px; }
dd { margin: 0; }
dd b { display: block; font-size: 19px; }
dd small { font-size: 13px; font-weight: 400; }

.treemap { position: relative; height: 260px; margin: -1px; }
.treemap a {
  position: absolute; overflow: hidden; outline: 2px solid var(--page); outline-offset: -1px; border-radius: 5px;
  background: hsl(var(--hue) 62% var(--tile)); color: inherit; font-size: 12px; text-decoration: none;
  display: flex; flex-flow: column wrap;
}
.treemap a:hover, .treemap a:focus-visible { z-index: 1; outline-color: var(--accent); }
.treemap a > * { width: 100%; padding: 0 8px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.treemap b { padding-top: 5px; font-size: 13px; }

.advice { margin: 0; padding: 4px 14px; border-left: 3px solid var(--warm); list-style: none; max-height: 320px; overflow: auto; }
.advice li { display: flex; flex-wrap: wrap; gap: 0 14px; padding: 5px 0; }
.advice li > span { flex: 0 0 170px; overflow-wrap: anywhere; }
.advice li > div { flex: 1 1 260px; }
.advice b { display: block; font-weight: 600; }

.sheet { overflow-x: auto; margin-bottom: 8px; }
table { width: 100%; border-collapse: collapse; }
td, th button { padding: 6px 14px; }
td { border-top: 1px solid var(--line); }
th { padding: 0; text-align: left; }
th button { width: 100%; border: 0; background: none; color: var(--quiet); font: inherit; font-size: 12px; text-align: inherit; cursor: pointer; }
th button:hover, th[aria-sort] button { color: var(--accent); }
th[aria-sort="ascending"] button::after { content: " ↑"; }
th[aria-sort="descending"] button::after { content: " ↓"; }
.figure { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
tfoot { font-weight: 700; }

tr[aria-expanded] { cursor: pointer; }
tr[aria-expanded] td:first-child { white-space: nowrap; }
tr[aria-expanded]:hover, tbody:target tr[aria-expanded] { color: var(--accent); }
tr[aria-expanded] td:first-child::before { content: "▸"; display: inline-block; width: 16px; color: var(--quiet); }
tr[aria-expanded="true"] td:first-child::before { content: "▾"; }
tr[aria-expanded="false"] + .details { display: none; }
.details > td { max-width: 0; padding: 0 14px 12px; border: 0; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); gap: 12px; }
figure { display: flex; flex-direction: column; min-width: 0; margin: 0; }
figcaption { font-size: 12px; }
pre { flex: auto; max-height: 340px; margin: 2px 0 0; padding: 8px 12px; overflow: auto; background: var(--code); border-radius: 6px; tab-size: 2; white-space: pre-wrap; }
.nested { margin: 8px 0 0; padding-left: 18px; color: var(--quiet); }
`;
