import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { snippets } from "../../bundlers/support/snippets.cjs";
import app from "./app.cjs";

const [config] = Object.values(snippets("vite.config.mjs"));

const common = {
  ...app.files(),
  "index.html": '<!doctype html><main></main><script type="module" src="/src/main.ts"></script>',
  "src/helpers.ts": `/** @inline */
    export function sumOf(xs: number[], f: (x: number) => number): number {
      let sum = 0;
      for (const x of xs) sum += f(x);
      return sum;
    }
    /** @inline @crossinline f */
    export function keep<T>(value: T, f: (value: T) => string): () => string { return () => f(value) + "</script>"; }`,
};

/** Each component shows these before and after a click. A snapshot of a variable stays, and all else follows. */
const SHOWN = ["prop 3 1</script> 2 true 4 6", "prop 6 1</script> 4 true 4 6"];

const vue = {
  extension: "vue",
  files: {
    "vite.config.mjs": config,
    "src/main.ts": 'import { createApp } from "vue";\nimport App from "./App.vue";\ncreateApp(App).mount("main");',
    "src/App.vue": `<script setup lang="ts">\nimport SumCard from "./Card.vue";\n${app.caller()}</script>
<template><output>{{ state() }}</output><sum-card sum="prop" /></template>`,
    "src/Card.vue": `<script lang="ts">
      import { is } from "inline-ts";
      import { keep, sumOf } from "./helpers";
      interface Point { x: number[] }
      export const isPoint = (value: unknown) => is<Point>(value);
      </script>
      <template>
        <!-- <script>not one</script> -->
        <button @click="count++, plain++">{{ [sum, total, kept(), twice, isPoint({ x: [1] }) && checked, once, sumOf([6], (n) => n)].join(" ") }}</button>
      </template>
      <script setup lang="ts">
      import { computed, ref } from "vue";
      const { factor = 2 } = defineProps<{ sum: string; factor?: number }>();
      const count = ref(1);
      let plain = 1;
      const kept = keep(plain, (value) => String(value));
      const total = computed(() => sumOf([1, 2], (n) => n * count.value));
      const twice = computed(() => sumOf([factor], (n) => n * count.value));
      const checked = is<Point>({ x: [2] });
      const once = sumOf([4], (n) => n); // The last line is a comment.</script>`,
  },
  withMarker: '<script setup>\nimport { is } from "inline-ts";\n</script>\n<template>{{ is(1) }}</template>',
  markerAt: /App\.vue:4:14 error marker-not-compiled/,
};

const svelte = (card) => ({
  extension: "svelte",
  files: {
    "vite.config.mjs": config.replace(/import vue from.*or /, "import ").replace("vue()", "svelte()"),
    "src/main.ts": `import { mount } from "svelte";
      import App from "./App.svelte";
      mount(App, { target: document.querySelector("main")! });`,
    "src/App.svelte": `<script lang="ts">\nimport Card from "./Card.svelte";\n${app.caller()}</script>
<output>{state()}</output><Card label="prop" />`,
    "src/Card.svelte": `<script module lang="ts">
      import { cast, is } from "inline-ts";
      import { keep, sumOf } from "./helpers";
      interface Point { x: number[] }
      export const isPoint = (value: unknown) => is<Point>(value);
      </script>
      <script lang="ts">
      ${card}
      const kept = keep(count, (value) => String(value));
      const checked = is<Point>({ x: [2] });
      const once = sumOf([4], (n) => n);
      </script>
      <button onclick={() => count++}>{[label, total, kept(), twice, isPoint({ x: [1] }) && checked, once, sumOf([6], (n) => n)].join(" ")}</button>
      <style>button { color: red }</style>`,
  },
  withMarker: '<script>\nimport { is } from "inline-ts";\n</script>\n{is(1)}',
  markerAt: /App\.svelte:4:2 error marker-not-compiled/,
});

const runes = svelte(`let { label } = $props();
  let count = $state(1);
  const total = $derived(sumOf([1, 2], (n) => n * count));
  const twice = $derived(cast<number>(count * 2));`);

const legacy = svelte(`export let label = String(sumOf([1], () => { throw new Error("The default is lazy."); }));
  let count = 1;
  $: total = sumOf([1, 2], (n) => n * count);
  $: twice = cast<Point | number>(JSON.parse(String(count * 2)));`);

const ON_LOOPBACK = ["--host", "127.0.0.1", "--port"];

async function expectClickToShow(stack, page) {
  for (const shown of SHOWN) {
    await stack.until(() => page.textContent("button"), shown);
    await page.click("button");
  }
}

/** Where the last string with this text in the bundle comes from. */
function sourceOf(stack, text) {
  const name = fs.readdirSync(path.join(stack.root, "dist/assets")).find((name) => name.endsWith(".js"));
  const code = stack.read(`dist/assets/${name}`);
  const lines = code.slice(0, [...code.matchAll(new RegExp(`["\`]${text}["\`]`, "g"))].at(-1).index).split("\n");
  const map = new TraceMap(stack.read(`dist/assets/${name}.map`));
  const { source, line } = originalPositionFor(map, { line: lines.length, column: lines.at(-1).length });
  return `${source}:${line}`;
}

const buildsOf = (name, { extension, files, withMarker, markerAt }) => ({
  async [`${name} built`](stack) {
    stack.write({ ...common, ...files });
    const vite = stack.binOf("vite");
    let page;
    await stack.rebuilds(async () => {
      stack.run([vite, "build", "--sourcemap"]);
      await page?.reload();
      page ??= await stack.open(await stack.serve((port) => [vite, "preview", ...ON_LOOPBACK, port]));
      return page.textContent("output");
    });
    await expectClickToShow(stack, page);
    assert.match(sourceOf(stack, "empty"), app.throwsAt);
    assert.match(sourceOf(stack, "misfit"), /App\.\w+:11$/);

    stack.write({ [`src/App.${extension}`]: withMarker });
    assert.match(stack.fail([vite, "build"]), markerAt);
  },
  async [`${name} served`](stack) {
    stack.write({ ...common, ...files });
    const page = await stack.open(await stack.serve((port) => [stack.binOf("vite"), ...ON_LOOPBACK, port]));
    await expectClickToShow(stack, page);
    await stack.updatesHot(page, "output");
  },
});

export const builds = {
  ...buildsOf("vue", vue),
  ...buildsOf("svelte", runes),
  ...buildsOf("svelte without runes", legacy),
};

export const installations = {
  components: {
    packages: [
      "vite@8",
      "vue@3",
      "@vitejs/plugin-vue@6",
      "svelte@5",
      "@sveltejs/vite-plugin-svelte@7",
      "typescript@6.0",
    ],
    builds: Object.keys(builds),
  },
};
