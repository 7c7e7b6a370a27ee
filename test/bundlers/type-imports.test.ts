import { createProject } from "../support/packed";

test("Vite hears nothing of a server whose types a file imports, also when the checker reads it", () => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ compilerOptions: { module: "preserve", lib: ["es5"], types: [] } }),
    "server.ts": 'import fs from "node:fs"; import net from "net"; export type Router = typeof fs | typeof net;',
    "main.ts": `import { valuesOf } from "inline-ts"; import type { Router } from "./server";
      declare const router: Router;
      console.log(valuesOf<"up" | "down">());`,
    "build.js": `import inline from "inline-ts/vite";
      import { build } from "vite";
      const asked = [];
      const spy = { name: "spy", enforce: "pre", resolveId: (specifier) => void asked.push(specifier) };
      const settings = { write: false, rollupOptions: { input: "main.ts" } };
      const { output } = await build({ configFile: false, logLevel: "silent", plugins: [inline(), spy], build: settings });
      console.log(JSON.stringify({ asked, code: output[0].code }));`,
  });
  const { asked, code } = JSON.parse(project.stdoutOf(["build.js"]));
  expect(code).toContain("down");
  expect(asked).toEqual(["main.ts"]);
});
