// A workspace whose package `billing` has a type with a class of decimal.js. One app has another version, and one has none.
const versions = { billing: "10.4.3", shop: "10.6.0" };

const manifest = (name, dependencies) =>
  JSON.stringify({ name, private: true, type: "module", exports: "./main.js", dependencies });

const CHECKS = `
  import { is } from "inline-ts";
  import { draft, type Invoice } from "billing";
  console.log(is<Invoice>(draft()), is<Invoice>({ total: 1 }), is<Invoice>({ total: { s: 1 } }));`;

exports.workspace = {
  versions,
  apps: ["shop", "mailer"],
  outputs: ["true false false\ntrue false", "true false false"],
  sources: ["billing", "shop", "mailer"].map((name) => `packages/${name}/main.ts`),
  files: {
    "pnpm-workspace.yaml": "packages:\n  - packages/*\n",
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, lib: ["es2022"], module: "nodenext", types: [] },
      include: ["packages"],
    }),
    "packages/billing/package.json": manifest("billing", { "decimal.js": versions.billing }),
    "packages/billing/main.ts": `
      import { Decimal } from "decimal.js";
      export interface Invoice { total: Decimal }
      export const draft = (): Invoice => ({ total: new Decimal(1) });`,
    "packages/shop/package.json": manifest("shop", { billing: "workspace:*", "decimal.js": versions.shop }),
    "packages/shop/main.ts": `${CHECKS}
      import { Decimal } from "decimal.js";
      console.log(is<Decimal>(new Decimal(1)), is<Decimal>(draft().total));`,
    "packages/mailer/package.json": manifest("mailer", { billing: "workspace:*" }),
    "packages/mailer/main.ts": CHECKS,
  },
};
