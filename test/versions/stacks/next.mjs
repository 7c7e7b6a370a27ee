import assert from "node:assert/strict";
import { snippets } from "../../bundlers/support/snippets.cjs";
import app from "./app.cjs";

const { "tsconfig.json": _, ...sources } = app.files();

const files = {
  ...sources,
  ...snippets("next.config.js"),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "esnext", moduleResolution: "bundler", paths: { "@/*": ["./src/*"] } },
  }),
  "src/app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html><body>{children}</body></html>;
  }`,
  "src/app/page.tsx": `import { state } from "@/state";
    import { Client } from "./client";
    export default function Page() { return <main><p id="server">{state()}</p><Client /></main>; }`,
  // Only code that runs in the browser fills this in.
  "src/app/client.tsx": `"use client";
    import { useEffect, useState } from "react";
    ${app.caller().replaceAll('"./', '"@/')}
    export function Client() {
      const [isMounted, setMounted] = useState(false);
      useEffect(() => setMounted(true), []);
      return <p id="client">{isMounted ? state() : ""}</p>;
    }`,
};

const on = (port) => ["--hostname", "127.0.0.1", "--port", port];

const build = (flag) => async (stack) => {
  stack.write(files);
  const next = stack.binOf("next");
  await stack.rebuilds(async () => {
    stack.run([next, "build", flag]);
    const page = await stack.open(await stack.serve((port) => [next, "start", ...on(port)]));
    const ofServer = await page.textContent("#server");
    await stack.until(() => page.textContent("#client"), ofServer);
    await stack.close();
    return ofServer;
  });
};

const dev = (flag) => async (stack) => {
  stack.write(files);
  const page = await stack.open(await stack.serve((port) => [stack.binOf("next"), "dev", flag, ...on(port)]));
  await stack.updatesHot(page, "#client");
  await page.reload();
  assert.equal(await page.textContent("#server"), app.edits.at(-1).gives);
};

export const builds = {
  "next build --turbopack": build("--turbopack"),
  "next dev --turbopack": dev("--turbopack"),
  "next build --webpack": build("--webpack"),
  "next dev --webpack": dev("--webpack"),
  "next with an error"(stack) {
    stack.write({ ...files, "src/state.ts": `${files["src/state.ts"]}outer.break();` });
    assert.match(stack.fail([stack.binOf("next"), "build"]), /state\.ts:18:1 error outer-not-allowed/);
  },
};

export const installations = {
  next: {
    packages: ["next@16", "react@19", "react-dom@19", "typescript@6.0", "@types/react@19", "@types/node@20"],
    builds: Object.keys(builds),
  },
};
