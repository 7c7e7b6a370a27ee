// `switch (x) { case do { … }: … }`  →  `let index; match: { …; if (x === result) { index = 0; break match; } } switch (index) { case 0: … }`
import type * as t from "@babel/types";
import * as b from "../../ir/build";
import { lexicalVariablesOf } from "../../syntax/declared";
import { temporary } from "../../syntax/variable";
import { mentions } from "../../syntax/walk";
import { lowerValue } from "./expressions";
import type { Lowering } from "./lowering";
import { inSequenceForm } from "./sequence-form";
import { lowerStatements } from "./statements";
import { lowerInPlace } from "./wrap";

function matchBeforehand(lowering: Lowering, node: t.SwitchStatement, out: t.Statement[]): void {
  const subject = temporary("subject");
  const index = temporary("index", "let");
  const match = { name: "match" };
  const attempts = node.cases.flatMap((branch, i) => {
    if (!branch.test) return [];
    const found = b.block([b.statement(b.assign(b.reference(index), b.literal(i))), b.breakTo(match)]);
    const attempt = b.ifElse(b.binary("===", b.reference(subject), branch.test), found);
    branch.test = b.literal(i);
    return attempt;
  });
  out.push(
    b.declare(subject, node.discriminant),
    b.declare(index),
    b.block(lowerStatements(lowering, attempts), match),
  );
  node.discriminant = b.reference(index);
}

export function lowerSwitch(lowering: Lowering, node: t.SwitchStatement, out: t.Statement[]): void {
  node.discriminant = lowerValue(lowering, node.discriminant, out);
  const tests = node.cases.map(({ test }) => test);
  const seesCases = (): boolean => {
    const declared = lexicalVariablesOf(node.cases.flatMap(({ consequent }) => consequent));
    return tests.some((test) => test && mentions(test, declared));
  };
  if (inSequenceForm(lowering, tests, out)) node.cases.forEach((branch, i) => (branch.test = tests[i]));
  else if (seesCases()) for (const branch of node.cases) branch.test &&= lowerInPlace(lowering, branch.test, out);
  else matchBeforehand(lowering, node, out);
  for (const branch of node.cases) branch.consequent = lowerStatements(lowering, branch.consequent);
  out.push(node);
}
