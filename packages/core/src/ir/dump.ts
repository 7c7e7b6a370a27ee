// `INLINE_TS_DUMP=text` prints the working tree after each pass, for the files whose path contains the text.
// Numbers tell apart the targets, and the variables that expansion made:
//
//   const y = do twice#1: { const x#2 = f(); leave(twice#1, x#2 * 2); };
import generate from "@babel/generator";
import type * as t from "@babel/types";
import { memo } from "../base/memo";
import { isJump, targetOf } from "../syntax/flow";
import type { Target, Variable } from "../syntax/variable";
import { childKeysOf, variableAt, type Fields } from "../syntax/walk";
import { call, globalReference, statement } from "./build";
import { FORM_AFTER } from "./verify";

function dump(pass: string, program: t.Program): string {
  const numbers = new Map<Variable | Target, number>();
  const numbered = (named: Variable | Target): t.Identifier =>
    globalReference(`${named.name}#${memo(numbers, named, () => numbers.size + 1)}`);

  const show = (original: t.Node): t.Node => {
    const [variable, target] = [variableAt(original), targetOf(original)];
    const label = target && numbered(target);
    const node = { ...original };
    const fields = node as unknown as Fields;
    for (const key of childKeysOf(node)) {
      const child = fields[key];
      fields[key] = Array.isArray(child) ? child.map((item) => item && show(item)) : child && show(child);
    }
    if (variable && variable.origin !== "user") Object.assign(node, { name: numbered(variable).name });
    if (label) return { type: "LabeledStatement", label, body: node as t.Statement };
    if (!isJump(node) || !node.jumpsTo) return node;
    if (node.type !== "ReturnStatement") return { ...node, label: numbered(node.jumpsTo) };
    return statement(call(globalReference("leave"), [numbered(node.jumpsTo), node.argument ?? []].flat()));
  };
  return generate(FORM_AFTER[pass] === "named" ? program : show(program), { comments: false }).code;
}

export function dumperFor(file: string): ((pass: string, program: object) => void) | undefined {
  const wanted = process.env.INLINE_TS_DUMP;
  if (!wanted || !file.includes(wanted)) return undefined;
  return (pass, program) => console.error(`// ${file}, after ${pass}\n${dump(pass, program as t.Program)}\n`);
}
