import type * as t from "@babel/types";
import { declarationIn } from "../../syntax/declared";
import { readLinks, valuesDeclaredBy } from "../../syntax/links";

const quoted = (text: string): string => JSON.stringify(text);
const spelled = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name));

/** The text of the `const enum`s in a statement, with the namespaces around them. Users need their values. */
function constEnumsIn(statement: t.Node, text: string): string {
  const node = declarationIn(statement);
  if (node.type === "TSEnumDeclaration") return node.const ? text.slice(node.start!, node.end!) : "";
  if (node.type !== "TSModuleDeclaration" || node.id.type !== "Identifier" || node.declare || !node.body) return "";
  const inside =
    node.body.type === "TSModuleBlock" ? node.body.body.filter((it) => it !== declarationIn(it)) : [node.body];
  const enums = inside.map((inner) => constEnumsIn(inner, text)).filter(Boolean);
  return enums.length > 0 ? `namespace ${node.id.name} { ${enums.map((it) => `export ${it}`).join(" ")} }` : "";
}

/**
 * TypeScript with the exports of a module and none of its code. `mentioned` are the modules whose types it may use.
 *
 *     export { each } from "./each.js";        export { each as each } from "./each.js";
 *     export const secret = compute();    →    let secret; export { secret as secret };
 */
export function outlineOf(program: t.Program, text: string, mentioned: string[]): string {
  const { imports, exports, stars } = readLinks(program);
  const exported = new Set([...exports.values()].flatMap(({ name, from }) => (from === undefined ? name : [])));
  const declared = new Map<string, string>();
  for (const statement of program.body) {
    const node = declarationIn(statement);
    const enums = constEnumsIn(statement, text);
    const names = enums ? [((node as t.TSEnumDeclaration).id as t.Identifier).name] : valuesDeclaredBy(statement);
    for (const name of names) {
      if (enums) declared.set(name, declared.has(name) ? `let ${name};` : enums);
      else if (exported.has(name) || declared.has(name)) declared.set(name, `let ${name};`);
    }
  }
  const enums = [...declared.values()].filter((line) => !line.startsWith("let ")).join(" ");
  const words = new Set(enums.match(/[\p{ID_Continue}$]+/gu));
  const lines = [
    ...mentioned.map((specifier) => `import type {} from ${quoted(specifier)};`),
    // A member's value may be that of an imported enum.
    ...[...imports]
      .filter(([local]) => words.has(local))
      .map(([local, { name, from }]) => {
        const clause = name === "*" ? `* as ${local}` : `{ ${spelled(name)} as ${local} }`;
        return `import ${clause} from ${quoted(from)};`;
      }),
    ...stars.map((specifier) => `export * from ${quoted(specifier)};`),
    ...[...declared].flatMap(([name, line]) => (exported.has(name) || !line.startsWith("let ") ? line : [])),
    ...Array.from(exports, ([as, { name, from }], index) => {
      if (from === undefined && declared.has(name)) return `export { ${name} as ${spelled(as)} };`;
      if (from === undefined) return `let __inline_${index}; export { __inline_${index} as ${spelled(as)} };`;
      const clause = name === "*" ? `* as ${spelled(as)}` : `{ ${spelled(name)} as ${spelled(as)} }`;
      return `export ${clause} from ${quoted(from)};`;
    }),
  ];
  return `${lines.join("\n") || "export {};"}\n`;
}
