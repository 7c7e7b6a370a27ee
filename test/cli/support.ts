import { binOf, type Project, type RunOptions } from "../support/packed";

/** A tsconfig with the smallest library, which keeps each run short. */
export function tsconfig(compilerOptions: object = {}, rest: object = {}) {
  const base = { strict: true, module: "nodenext", lib: ["es5"], types: [], skipLibCheck: true };
  return JSON.stringify({ compilerOptions: { ...base, rootDir: "src", outDir: "out", ...compilerOptions }, ...rest });
}

export const plugin = (options: object) => ({ transform: "inline-ts/tsc", transformProgram: true, ...options });

export const TWICE = `/** @inline */
export function twice(f: () => void): void {
  f();
  f();
}
`;

export const MAIN = `import { twice } from "./twice.js";
declare const console: { log(text: string): void };
twice(() => {
  console.log("a line that is printed by every copy");
});
`;

export const app = { "tsconfig.json": tsconfig(), "src/twice.ts": TWICE, "src/main.ts": MAIN };

export const copiesIn = (code: string) => code.split("a line that").length - 1;

export function inlineTs(project: Project, args: string, options?: RunOptions) {
  return project.node([binOf("inline-ts"), ...args.split(" ").filter(Boolean)], options);
}
