// Compiles src/ into dist/ with the Babel and the configuration of the project that this file is copied into.
import fs from "node:fs";
import path from "node:path";
import { transformFileAsync } from "@babel/core";

fs.mkdirSync("dist", { recursive: true });
for (const name of fs.readdirSync("src")) {
  const options = { sourceMaps: "inline", sourceFileName: `../src/${name}` };
  const { code } = await transformFileAsync(path.join("src", name), options);
  fs.writeFileSync(path.join("dist", name.replace(/ts$/, "js")), code);
}
