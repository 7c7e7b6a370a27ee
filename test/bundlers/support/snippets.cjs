// The configuration files that docs/setup.md shows. Each is a fenced block that opens with its name in a comment.
const fs = require("node:fs");
const path = require("node:path");

const page = fs.readFileSync(path.join(__dirname, "../../../docs/setup.md"), "utf8");
const blocks = new Map([...page.matchAll(/^```\w+\n\/\/ (\S+)\n([^]*?)^```/gm)].map(([, name, text]) => [name, text]));

/** Gives `{ [name]: text }` for each name. */
exports.snippets = (...names) =>
  Object.fromEntries(
    names.map((name) => {
      if (!blocks.has(name)) throw new Error(`docs/setup.md has no snippet for ${name}`);
      return [name, blocks.get(name)];
    }),
  );
