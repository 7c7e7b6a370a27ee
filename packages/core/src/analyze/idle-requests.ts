// The warnings about the option `packages` and about tags at calls, where what they ask for cannot happen at all.
import type * as t from "@babel/types";
import type { Problem } from "../diagnostics/diagnostic";
import { callNotInlined, reasons } from "../diagnostics/texts/kept";
import { ignoredTags, listedNameIgnored } from "../diagnostics/texts/tags";
import { callsBehind } from "../policy/call-tags";
import { hasInlineTag } from "../policy/filter";
import { tagsOf } from "../policy/tags";
import { parentOf, type Call } from "../syntax/annotations";
import { isMember, memberName } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import { accessOn } from "../syntax/uses";
import { Variable } from "../syntax/variable";
import { variableAt, walk } from "../syntax/walk";
import { callOfCallee, inlineCallOf, partsOf } from "./calls";
import type { Compilation } from "./compilation";
import { takesExports } from "./hidden-exports";
import { inlineFunctionsOf } from "./inline-functions";
import { qualifiedNameOf } from "./marks";
import { markerOf, meaningOfExport } from "./meaning";
import { isPasted, verdictOf } from "./roles";

function isCommonJs(compilation: Compilation, specifier: string): boolean {
  const entry = compilation.view.entryOf(compilation.current.source, specifier);
  const module = entry?.package && compilation.moduleOf(entry);
  return !!module && !takesExports(module);
}

/** Whether a name in the list of a specifier is a function or a method that can be expanded. */
function matches(compilation: Compilation, entry: Module["source"], listed: string): boolean {
  const route = { specifier: "", isOpen: false };
  const [first, second] = listed.split(".");
  const meaning = meaningOfExport(compilation, entry, first, route, "any");
  if (second === undefined) return meaning?.kind === "function";
  if (meaning?.kind === "namespace") return matches(compilation, meaning.source, second);
  const origin = compilation.view.declarationOf(entry, first, true);
  const module = origin && compilation.moduleOf(origin.source);
  return !!module && inlineFunctionsOf(module).members.some((fn) => qualifiedNameOf(fn) === listed);
}

function keptCommonJsCalls({ current }: Compilation, specifier: string, names: "*" | readonly string[]): Problem[] {
  return [...current.imports].flatMap(([variable, imported]) =>
    (imported.specifier === specifier ? variable.references : []).flatMap((use): Problem[] => {
      const access = imported.name === "*" || imported.name === "default" ? accessOn(use) : undefined;
      const name = access ? memberName(access) : imported.name;
      const call = callOfCallee(access ?? use);
      if (!call || name === undefined || (names !== "*" && !names.includes(name))) return [];
      const text = callNotInlined(name, reasons.commonJsPackage(specifier));
      return [{ text, span: spanOf(current, call), cause: `${specifier} is CommonJS` }];
    }),
  );
}

export function problemsOfListing(compilation: Compilation): Problem[] {
  const { current, options, view } = compilation;
  const { packages = {} } = options;
  return current.program.body.flatMap((node): Problem[] => {
    const written = "source" in node ? node.source : undefined;
    if (!written || options.mode !== "all") return [];
    const specifier = written.value;
    const key = Object.keys(packages).find(
      (it) => it === specifier || (packages[it] === "*" && specifier.startsWith(`${it}/`)),
    );
    const entry = key !== undefined && view.entryOf(current.source, specifier);
    if (!entry) return [];
    const names = Object.hasOwn(packages, specifier) ? packages[specifier] : "*";
    if (isCommonJs(compilation, specifier)) return keptCommonJsCalls(compilation, specifier, names);
    const unmatched = names === "*" ? [] : names.filter((name) => !matches(compilation, entry, name));
    if (unmatched.length === 0) return [];
    const text = listedNameIgnored(specifier, unmatched);
    return [{ text, span: spanOf(current, written), cause: text.message }];
  });
}

function isExpandedAnyway(compilation: Compilation, call: Call): boolean {
  const { current } = compilation;
  const variable = variableAt(partsOf(call).callee);
  const isInInline = variable?.kind === "param" && inlineFunctionsOf(current).byNode.has(variable.scope!);
  return (
    !!inlineCallOf(compilation, call, current) ||
    !!markerOf(compilation, call.callee, current) ||
    (isInInline && isPasted(verdictOf(compilation, variable, current).role))
  );
}

function whyNoBody(compilation: Compilation, { callee }: Call): typeof ignoredTags.onMethodCall {
  const root = variableAt(isMember(callee) ? callee.object : callee);
  const imported = root instanceof Variable ? compilation.current.imports.get(root) : undefined;
  if (imported && isCommonJs(compilation, imported.specifier)) return ignoredTags.onCommonJsCall;
  return isMember(callee) && imported?.name !== "*" ? ignoredTags.onMethodCall : ignoredTags.onUnknownCall;
}

/** An `@inline` before calls of which none has a body to paste. */
export function idleCallTags(compilation: Compilation): Problem[] {
  const { current } = compilation;
  const problems: Problem[] = [];
  if (!hasInlineTag(current.source.text)) return problems;
  walk(current.program, (node: t.Node) => {
    const tag = parentOf(node) && tagsOf(node).find(({ name }) => name === "inline");
    const calls = tag ? callsBehind(node) : [];
    if (calls.length > 0 && !calls.some((call) => isExpandedAnyway(compilation, call)))
      problems.push({ text: whyNoBody(compilation, calls[0])("inline"), span: spanOf(current, tag!) });
  });
  return problems;
}
