import type { Links } from "../modules/links";

const quoted = (text: string): string => JSON.stringify(text);
const spelled = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name));

/**
 * TypeScript with the exports of a module and none of its code. `mentioned` are the modules whose types it may use.
 *
 *     export { each } from "./each.js";        export { each as each } from "./each.js";
 *     export const secret = compute();    →    let _0; export { _0 as secret };
 */
export function outlineOf(links: Links, mentioned: string[]): string {
  const lines = [
    ...mentioned.map((specifier) => `import type {} from ${quoted(specifier)};`),
    ...links.stars.map((specifier) => `export * from ${quoted(specifier)};`),
    ...Array.from(links.exports, ([exported, { name, from }], index) => {
      if (from === undefined) return `let _${index}; export { _${index} as ${spelled(exported)} };`;
      const clause = name === "*" ? `* as ${spelled(exported)}` : `{ ${spelled(name)} as ${spelled(exported)} }`;
      return `export ${clause} from ${quoted(from)};`;
    }),
  ];
  return `${lines.join("\n") || "export {};"}\n`;
}
