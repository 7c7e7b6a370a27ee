import * as t from "@babel/types";
import { parseFile } from "../fuzz/syntax.mjs";
import { insert, smallFunction } from "./rewrites.mjs";

/**
 * Marks `@inline` every small top-level function of a TypeScript project, and every method and accessor that may be marked:
 * those that no subclass declares again, and whose name is never assigned to. `files` maps names to texts.
 */
export function markProject(files) {
  const programs = Object.entries(files).map(([file, text]) => [file, parseFile(file, text).program]);
  const classes = [];
  const assigned = new Set();
  for (const [, program] of programs) {
    t.traverseFast(program, (node) => {
      if (t.isClassDeclaration(node)) classes.push(node);
      if (t.isAssignmentExpression(node)) assigned.add(node.left.property?.name);
    });
  }
  const heirsOf = (base) =>
    classes.filter(({ superClass }) => superClass?.name === base.id.name).flatMap((heir) => [heir, ...heirsOf(heir)]);
  const membersOf = (owner) => {
    const redeclared = heirsOf(owner).flatMap(({ body }) => body.body.map(({ key }) => key?.name));
    const isFinal = ({ name }) => !assigned.has(name) && !redeclared.includes(name);
    return owner.body.body.filter(
      (it) => t.isClassMethod(it) && it.kind !== "constructor" && !it.computed && isFinal(it.key),
    );
  };
  const markedIn = (statement) => {
    const declaration = statement.declaration ?? statement;
    if (t.isClassDeclaration(declaration)) return membersOf(declaration);
    return t.isFunctionDeclaration(declaration) && declaration.end - declaration.start <= smallFunction
      ? [statement]
      : [];
  };
  const marked = ([file, { body }]) => [
    file,
    insert(
      files[file],
      body.flatMap(markedIn).map(({ start }) => [start, "/** @inline */ "]),
    ),
  ];
  return Object.fromEntries(programs.map(marked));
}
