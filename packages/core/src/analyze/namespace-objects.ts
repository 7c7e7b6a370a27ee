// Tracks the namespace objects of other modules through a file: those of `import * as`, `import()` and `require`.
import type * as t from "@babel/types";
import type { ExportOrigin, Source } from "../graph/view";
import { parentOf } from "../syntax/annotations";
import { isCall, isLambda, isMember, keyName, memberName } from "../syntax/kinds";
import type { Module } from "../syntax/module";
import { walk } from "../syntax/walk";
import { callOfCallee } from "./calls";
import type { InlineFunction } from "./inline-functions";
import { meaningOfOrigin } from "./meaning";
import { perCompilation, type Compilation } from "./compilation";

export interface NamespaceUses {
  /** Where a whole namespace object is listed, copied or handed to other code. */
  escapes: { at: t.Node; source: Source; specifier: string }[];
  /** The calls of inline functions that come from `import()` or `require`, which are never expanded. */
  dynamicCalls: { at: t.Node; fn: InlineFunction }[];
}

/** What an expression holds: a namespace object if the origin's name is `"*"`, and otherwise an export. */
interface Held {
  origin: ExportOrigin;
  specifier: string;
  isDynamic: boolean;
  isPromise?: boolean;
}

/** These name an export, test the object, or drop it. Users of an exported namespace are warned in their own files. */
const SHOWS_NO_KEYS =
  /^(?:(?:Unary|Binary|JSXMember)Expression|(?:Expression|If)Statement|Export\w+|TS(?!ExportAssignment)\w+)$/;

class Tracker {
  readonly uses: NamespaceUses = { escapes: [], dynamicCalls: [] };
  private readonly tracked = new Set<t.Node>();

  constructor(private readonly compilation: Compilation) {}

  imported(specifier: string, name: string, isDynamic: boolean): Held | undefined {
    const { view, current, options } = this.compilation;
    // Finding a named import parses its module, which is too dear for every import inside a package.
    if (current.source.package && name !== "*") return undefined;
    const entry = options.packages && view.entryOf(current.source, specifier, name);
    const origin = entry?.package
      ? view.declarationOf(entry, name, true)
      : view.resolveImport(current.source, specifier, name);
    return origin && "source" in origin ? { origin, specifier, isDynamic } : undefined;
  }

  /** `target` is a name, a pattern or anything else that is assigned to. */
  bind(target: t.Node, held: Held | undefined): void {
    if (!held || (held.origin.name !== "*" && !held.isDynamic) || this.tracked.has(target)) return;
    this.tracked.add(target);
    if (target.type === "Identifier" && target.variable) {
      const { isExported, kind, references } = target.variable;
      if (isExported && kind !== "import") this.escape(target, held);
      for (const reference of references) if (reference !== target) this.use(reference, held);
    } else if (target.type === "AssignmentPattern") {
      this.bind(target.left, held);
    } else if (target.type === "ObjectPattern") {
      for (const entry of target.properties) {
        if (entry.type === "RestElement") this.escape(entry, held);
        else this.bind(entry.value, this.exportOf(held, keyName(entry.key, entry.computed)));
      }
    } else this.escape(target, held);
  }

  use(node: t.Node, held: Held | undefined): void {
    if (!held) return;
    const user = parentOf(node)!;
    if (user.type === "VariableDeclarator") return this.bind(user.id, held);
    if (user.type === "AwaitExpression") return this.use(user, { ...held, isPromise: false });
    if (user.type === "AssignmentExpression") return user.right === node ? this.bind(user.left, held) : undefined;
    if (user.type === "ConditionalExpression") return user.test === node ? undefined : this.use(user, held);
    if (user.type === "LogicalExpression")
      return user.operator === "&&" && user.left === node ? undefined : this.use(user, held);
    if (held.isPromise) return this.usePromise(node, held);
    if (held.origin.name !== "*") return this.useExport(node, held);
    if (isMember(user) && user.object === node) return this.use(user, this.exportOf(held, memberName(user)));
    if (!SHOWS_NO_KEYS.test(user.type)) this.escape(node, held);
  }

  /** A promise that is handed on, as by `lazy(() => import("./page"))`, is not tracked: such code reads exports by name. */
  private usePromise(node: t.Node, held: Held): void {
    const user = parentOf(node)!;
    const call = parentOf(user);
    const settled = { ...held, isPromise: false };
    if (user.type === "ArrayExpression") {
      const targets = patternOfAll(user);
      const target = targets?.elements[user.elements.indexOf(node as t.Expression)];
      if (target) this.bind(target, settled);
    } else if (isMember(user) && isCall(call) && call.callee === user) {
      const [handler] = call.arguments;
      if (memberName(user) !== "then") this.use(call, held);
      else if (handler && !isLambda(handler)) this.escape(handler, settled);
      else if (handler?.params[0]) this.bind(handler.params[0], settled);
    }
  }

  private useExport(node: t.Node, { origin, specifier, isDynamic }: Held): void {
    const at = isDynamic && callOfCallee(node);
    const meaning = at && meaningOfOrigin(this.compilation, origin, { specifier, isOpen: false });
    if (meaning && meaning.kind === "function") this.uses.dynamicCalls.push({ at, fn: meaning.fn });
  }

  private exportOf(held: Held, name: string | undefined): Held | undefined {
    if (name === undefined || held.isPromise || held.origin.name !== "*") return undefined;
    const { view } = this.compilation;
    const { source } = held.origin;
    const origin = source.package ? view.declarationOf(source, name, true) : view.exportOf(source, name);
    return origin && "source" in origin ? { ...held, origin } : undefined;
  }

  private escape(at: t.Node, { origin, specifier, isPromise }: Held): void {
    if (origin.name === "*" && !isPromise) this.uses.escapes.push({ at, source: origin.source, specifier });
  }
}

/** The pattern in `const [a, b] = await Promise.all(list)`. */
function patternOfAll(list: t.ArrayExpression): t.ArrayPattern | undefined {
  const call = parentOf(list);
  if (!isCall(call) || !isMember(call.callee) || memberName(call.callee) !== "all") return undefined;
  const awaited = parentOf(call)!;
  const declarator = awaited.type === "AwaitExpression" ? parentOf(awaited) : undefined;
  return declarator?.type === "VariableDeclarator" && declarator.id.type === "ArrayPattern" ? declarator.id : undefined;
}

function trackNamespaces(compilation: Compilation, { imports, program, source }: Module): NamespaceUses {
  const tracker = new Tracker(compilation);
  for (const [variable, { specifier, name }] of imports)
    tracker.bind(variable.declarations[0], tracker.imported(specifier, name, false));
  if (!/\b(?:import|require)\s*\(/.test(source.text)) return tracker.uses;

  walk(program, (node) => {
    if (node.type === "TSImportEqualsDeclaration" && node.moduleReference.type === "TSExternalModuleReference")
      tracker.bind(node.id, tracker.imported(node.moduleReference.expression.value, "*", true));
    if (node.type !== "CallExpression" || node.arguments[0]?.type !== "StringLiteral") return;
    const isPromise = node.callee.type === "Import";
    if (!isPromise && !(node.callee.type === "Identifier" && node.callee.name === "require")) return;
    const held = tracker.imported(node.arguments[0].value, "*", true);
    tracker.use(node, held && { ...held, isPromise });
  });
  return tracker.uses;
}

const tracked = perCompilation(trackNamespaces);

export const namespaceUsesOf = (compilation: Compilation): NamespaceUses => tracked(compilation, compilation.current);
