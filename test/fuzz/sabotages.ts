/** Edits of the built compiler, each of which breaks one promise and nothing else. */
export const sabotages = {
  // A variable may hide an outer one that is used inside its scope.
  hygiene: {
    file: "passes/name/variables.js",
    find: /const taken = new Set\(scope\.rivals\(\)/,
    put: "const taken = new Set([...(scope.isBody ? scope.parent.own : [])]",
  },
  // What stands before an expanded call runs after it.
  ordering: {
    file: "passes/lower/lowering.js",
    find: /save\(value, out\) \{/,
    put: "$& return value;",
  },
  // The body of a method runs whatever function the receiver has.
  "guards of methods": {
    file: "passes/expand/guards.js",
    find: /function methodGuard\(.*\) \{/,
    put: "$& return b.literal(true);",
  },
  // The body of an accessor runs whatever the receiver is.
  "guards of accessors": {
    file: "passes/expand/guards.js",
    find: /function accessorGuard\(.*\) \{/,
    put: "$& return b.literal(true);",
  },
  // An object that is written to is copied part by part, so that its aliases do not see the write.
  "escape analysis": {
    file: "passes/simplify/scalars/escapes.js",
    find: /isShared\(holder\) \{/,
    put: "$& return false;",
  },
  // A lambda is pasted from an object or a list that has been written to, or given away.
  "escapes of followed values": {
    file: "passes/expand/values.js",
    find: /case "aggregate":\s+return stopFollowing\(value\);/,
    put: 'case "aggregate": return { type: "ObjectExpression", properties: [] };',
  },
  // Every run of an expansion shares one set of variables, under names that clash with nothing.
  "fresh variables": {
    file: "passes/name/index.js",
    find: /for \(const identifier of scopes\.identifiers\)/,
    put: `
      let count = 0;
      require("../../syntax/walk").walk(program, (node) => {
        if (node.type !== "VariableDeclaration" || node.start !== undefined) return;
        const variables = require("../../syntax/declared").declaredBy(node).map(({ variable }) => variable);
        if (variables.some(({ origin, isPinned }) => origin === "user" || isPinned)) return;
        node.kind = "var";
        for (const variable of variables) variable.name += "_shared" + count++;
      });
      $&`,
  },
};
