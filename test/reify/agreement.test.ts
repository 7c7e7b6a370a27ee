// `is`, `cast` and `validate` against TypeScript's verdict on assigning that value to a `T`.
// A wider run: SEED=2 TYPES=3000 npx jest test/reify/agreement
import ts from "typescript";
import { answersTo, evaluate, functionText, valueOf } from "./ask";
import { drawCases, PRELUDE, type Type, type Value } from "./draw";

/** Whether some part of the value meets a type for which docs/reified.md lists a difference. */
function mayDiffer(type: Type, value: Value, root = type): boolean {
  const inParts = (typesAt: (key: string) => Type[]) =>
    (value.entries ?? []).some(([key, part]) => typesAt(key).some((it) => mayDiffer(it, part, root)));
  switch (type.kind) {
    case "leaf":
      // At run time, a member of an enum is its value.
      return value.code.startsWith("Colour") && type.text.includes("<string>");
    case "self":
      return mayDiffer(root, value);
    case "union":
      return type.members.some((it) => mayDiffer(it, value, root));
    case "array":
      return inParts(() => [...type.leading, ...type.optional, ...type.trailing, ...(type.rest ? [type.rest] : [])]);
    case "record":
      return value.isInstance || /^("|Colour)/.test(value.code) || inParts(() => [type.item]);
    case "object": {
      const typesAt = (key: string) => type.properties.filter((it) => it.key === key).map((it) => it.type);
      const isWeak = type.properties.every((it) => it.optional);
      const isPlain = value.code.startsWith("{");
      const sharesNothing = value.entries?.length > 0 && value.entries.every(([key]) => typesAt(key).length === 0);
      if (isWeak && (isPlain ? sharesNothing : value.isInstance)) return true;
      // A class need not set a field that may be `undefined`.
      const lacks = ({ key }) => !value.entries?.some(([it]) => it === key);
      if (
        type.isClass &&
        type.properties.some((it) => !it.optional && lacks(it) && /undefined|unknown/.test(it.type.text))
      )
        return true;
      // The type of a string or an array says less of these two than its value does.
      const isIndexed = !isPlain && typesAt("length").length + typesAt("0").length > 0;
      return isIndexed || inParts(typesAt);
    }
    default:
      return inParts((key) => type.parts.filter((_, i) => key === `part ${i}`));
  }
}

/** For each case, whether each value is assignable, or nothing if the alias is circular. It uses a program of its own, and nothing of inline-ts. */
function verdictsOfTypeScript(declarations: string, cases): boolean[][] {
  const rows = cases.map(({ values }, i) => `type Case${i} = [T${i}, ${values.map((it) => it.text)}];`);
  const file = ts.createSourceFile(
    "cases.ts",
    [declarations, "export {};", ...rows].join("\n"),
    ts.ScriptTarget.ES2022,
  );
  const options = { strict: true, lib: ["lib.es2020.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  const getSourceFile = (name, how) => (name === file.fileName ? file : host.getSourceFile(name, how));
  const program = ts.createProgram([file.fileName], options, { ...host, getSourceFile });
  const errors = program.getSemanticDiagnostics(file).map((it) => it.messageText);
  expect(errors.filter((it) => !String(it).includes("circularly"))).toEqual([]);
  const checker = program.getTypeChecker();
  return file.statements.slice(-cases.length).map((row: ts.TypeAliasDeclaration) => {
    const [target, ...sources] = (row.type as ts.TupleTypeNode).elements.map(checker.getTypeFromTypeNode);
    return target.flags & ts.TypeFlags.Any ? [] : sources.map((source) => checker.isTypeAssignableTo(source, target));
  });
}

test("is, cast and validate agree with TypeScript", () => {
  const cases = drawCases(Number(process.env.SEED ?? 1), Number(process.env.TYPES ?? 250), 12);
  const aliases = cases.map(({ type }, i) => `type T${i} = ${type.text.replaceAll("Self", `T${i}`)};`);
  const declarations = [PRELUDE, ...aliases].join("\n");
  const verdicts = verdictsOfTypeScript(declarations, cases);
  const answers = answersTo(
    declarations,
    cases.flatMap((_, i) =>
      ["is", "cast", "validate"].map((it) => `${it}<${verdicts[i].length > 0 ? `T${i}` : "never"}>(value)`),
    ),
  );
  const rows = cases.map(({ values }, i) => {
    const markers = answers.slice(3 * i, 3 * i + 3).map((it) => functionText(valueOf(it)));
    return `[${[...markers, ...values.map((it) => it.code)]}]`;
  });

  const counts = { true: 0, false: 0, listed: 0 };
  const disagreements = evaluate(PRELUDE, rows).flatMap(([is, cast, validate, ...values], i) =>
    verdicts[i].flatMap((theirs, j) => {
      const value = values[j];
      const ours = is(value);
      if (ours) expect(cast(value)).toBe(value);
      else expect(() => cast(value)).toThrow(/^Expected /);
      const { issues = [] } = validate(value);
      expect(issues.length === 0).toBe(ours);
      // Each path leads through parts that the value has, though its last step may be to a missing one.
      for (const { path } of /Set<|Map</.test(aliases[i]) ? [] : issues)
        expect(
          path.slice(0, -1).reduce((part, key) => part[key], value) ?? (path.length === 0 || undefined),
        ).toBeDefined();
      const isListed = ours !== theirs && mayDiffer(cases[i].type, cases[i].values[j]);
      counts[isListed ? "listed" : String(theirs)]++;
      return ours === theirs || isListed ? [] : `${aliases[i]} is(${cases[i].values[j].code}) gave ${ours}`;
    }),
  );
  expect(disagreements.toSorted((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);
  // The draw must try both verdicts, and the listed differences must not excuse much.
  const total = counts.true + counts.false + counts.listed;
  expect(Math.min(counts.true, counts.false) / total).toBeGreaterThan(0.3);
  expect(counts.listed / total).toBeLessThan(0.08);
  if (process.env.TYPES) console.log(counts);
});
