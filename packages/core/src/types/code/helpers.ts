import { digestName } from "../../base/digest";
import type { MarkerCode } from "../oracle";
import { memo } from "../../base/memo";

export interface HelperDraft {
  /** The readable start of the name. */
  stem: string;
  parameters: string;
  body(): string[];
}

// Literals are escaped, so no other NUL is in the code.
const TOKEN = /\0(\d+)\0/g;

/**
 * The helper functions of one marker. A helper's name is a hash of its code and of all that it calls, so that the
 * sites of a module share it. That is known only at the end, so until then a token stands for the name.
 */
export class Helpers {
  readonly #drafts: HelperDraft[] = [];
  readonly #tokens = new Map<object, Map<string, string>>();

  /** The token of the helper that does `job` for `subject`. Its body is written later, so helpers may be recursive. */
  token(subject: object, job: string, draft: HelperDraft): string {
    const tokens = memo(this.#tokens, subject, () => new Map<string, string>());
    return memo(tokens, job, () => `\0${this.#drafts.push(draft) - 1}\0`);
  }

  finish(expression: string): Pick<MarkerCode, "expression" | "helpers"> {
    const codes: string[] = [];
    // Writing a body adds drafts.
    for (const draft of this.#drafts) codes.push(`(${draft.parameters}) {\n${draft.body().join("\n")}\n}`);
    const callees = codes.map(tokensIn);
    const own = codes.map((code, id) => digestName(this.#drafts[id].stem, code.replace(TOKEN, "\0")));

    const names = new Map<number, string>();
    for (const id of reachable(tokensIn(expression), callees).keys()) {
      const order = reachable([id], callees);
      const content = [...order.keys()].map((it) => `${own[it]}(${callees[it].map((callee) => order.get(callee))})`);
      names.set(id, digestName(this.#drafts[id].stem, content.join()));
    }

    const named = (code: string): string => code.replace(TOKEN, (_, id: string) => names.get(Number(id))!);
    const declarations = new Map([...names].map(([id, name]) => [name, `function ${name}${named(codes[id])}`]));
    return {
      expression: named(expression),
      helpers: [...declarations].map(([name, declaration]) => ({ name, declaration })),
    };
  }
}

function tokensIn(code: string): number[] {
  return [...code.matchAll(TOKEN)].map((match) => Number(match[1]));
}

/** The helpers that `roots` reach, each with its place in the order of discovery. */
function reachable(roots: number[], callees: number[][]): Map<number, number> {
  const order = new Map<number, number>();
  const add = (id: number): unknown => order.has(id) || order.set(id, order.size);
  roots.forEach(add);
  for (const id of order.keys()) callees[id].forEach(add);
  return order;
}
