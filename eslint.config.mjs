import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { boundaries } from "./scripts/eslint-boundaries.mjs";

export default typescript.config(
  { ignores: ["**/dist", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      // Heavy modules load on first use, and the engine is synchronous.
      "@typescript-eslint/no-require-imports": "off",
    },
  },
  {
    files: ["packages/*/src/**"],
    plugins: { local: { rules: { boundaries } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "local/boundaries": "error",
    },
  },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
);
