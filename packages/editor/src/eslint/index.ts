import type { ESLint, Linter } from "eslint";
import { diagnostics } from "./rule";

/** These cannot know what a marker does, and so reject code that needs to be as it is. */
const MISJUDGING_RULES = [
  // `outer.await` needs an async function around its lambda, and `outer.yield` a generator.
  "require-await",
  "@typescript-eslint/require-await",
  "require-yield",
  // A reified type parameter is used by the body, however seldom the signature names it.
  "@typescript-eslint/no-unnecessary-type-parameters",
];

const recommended: Linter.Config = {
  name: "inline-ts/recommended",
  rules: { "inline-ts/diagnostics": "error", ...Object.fromEntries(MISJUDGING_RULES.map((rule) => [rule, "off"])) },
};

/** The plugin for ESLint: add `inline.configs.recommended` after the other configurations. */
const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = {
  meta: { name: "inline-ts", version: (require("../../../../package.json") as { version: string }).version },
  rules: { diagnostics },
  configs: { recommended },
};
recommended.plugins = { "inline-ts": plugin };

export = plugin;
