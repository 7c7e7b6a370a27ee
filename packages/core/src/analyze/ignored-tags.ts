// Finds the tags that do nothing. Those on types and constants are left to TypeDoc and the minifiers.
import type * as t from "@babel/types";
import type { Text } from "../diagnostics/catalogue";
import type { Problem } from "../diagnostics/diagnostic";
import { ignoredTags } from "../diagnostics/texts/tags";
import { hasSealedTag } from "../policy/filter";
import { mentionsOfTags, type Mention } from "../policy/near-misses";
import { parentOf } from "../syntax/annotations";
import { isCall, isClass, isField, isFunction, isMember, isMethod, keyName } from "../syntax/kinds";
import { spanOf, type Module } from "../syntax/module";
import { identifiersOf, walk } from "../syntax/walk";
import { isCallee } from "../syntax/uses";
import { inlineFunctionsOf, tagsInPlace } from "./inline-functions";
import { markableOf } from "./markable";
import { commentsOf, tagsOf, type Tag } from "../policy/tags";
import { callsBehind, isCallTag } from "../policy/call-tags";

type Signature = t.TSDeclareFunction | t.TSDeclareMethod | t.TSMethodSignature;
type Explain = (tag: string) => Text;

const isSignature = (node: t.Node): node is Signature =>
  node.type === "TSDeclareFunction" || node.type === "TSDeclareMethod" || node.type === "TSMethodSignature";
const isCallable = (node: t.Node): node is t.Function | Signature => isFunction(node) || isSignature(node);
const isInvocation = (node: t.Node): boolean => isCall(node) || node.type === "NewExpression";

/** What a declaration, an assignment or a property defines. */
function definitionIn(node: t.Node): t.Node {
  const inner = ((): t.Node | null | undefined => {
    if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration") return node.declaration;
    if (node.type === "VariableDeclaration") return node.declarations[0];
    if (node.type === "VariableDeclarator") return node.init;
    if (node.type === "ExpressionStatement" || node.type === "TSExportAssignment") return node.expression;
    if (node.type === "ReturnStatement") return node.argument;
    if (node.type === "AssignmentExpression") return node.right;
    return node.type === "ObjectProperty" || isField(node) ? node.value : undefined;
  })();
  return inner ? definitionIn(inner) : node;
}

/** The call that a node is, starts with, or names the method of. */
function callAt(node: t.Node): t.Node | undefined {
  if (isInvocation(node)) return node;
  if (node.type === "ExpressionStatement") return callAt(node.expression);
  if (node.type === "AwaitExpression" || node.type === "ReturnStatement")
    return node.argument ? callAt(node.argument) : undefined;
  const parent = parentOf(node);
  return isMember(parent) && parent.property === node && isCallee(parent) ? parentOf(parent) : undefined;
}

/** The function, class or call that a comment before `node` speaks of. */
function subjectOf(node: t.Node): t.Node | undefined {
  const parent = parentOf(node);
  if (!parent) return undefined;
  if (parent.type === "TSTypeParameterDeclaration") return subjectOf(parent);
  const isHead = node.type === "Decorator" || node === (parent as t.ClassMethod).key;
  const defined = definitionIn(isHead ? parent : node);
  if (isCallable(defined) || isClass(defined)) return defined;
  return callAt(node) ?? (isCallable(parent) ? parent : undefined);
}

function isParameterOf(subject: t.Node, node: t.Node): boolean {
  return (
    isCallable(subject) &&
    (subject.type === "TSMethodSignature" ? subject.parameters : subject.params).some((each) => each === node)
  );
}

/** Why a function, class or call takes no tag, or `undefined` if it takes one. */
function whyUnmarkable(subject: t.Node): Explain | undefined {
  if (isClass(subject)) return ignoredTags.onClass;
  if (isSignature(subject)) return ignoredTags.onSignature;
  if (!isFunction(subject)) return subject.type === "NewExpression" ? ignoredTags.onConstructor : ignoredTags.onCall;
  if (markableOf(subject, false)) return undefined;
  if (isMethod(subject)) {
    if (subject.kind === "constructor") return ignoredTags.onConstructor;
    return keyName(subject.key, subject.computed) === undefined ? ignoredTags.onComputedKey : ignoredTags.inLooseObject;
  }
  const parent = parentOf(subject)!;
  if (isField(parent) || parent.type === "ObjectProperty") return ignoredTags.onProperty;
  return parent.type === "VariableDeclarator" ? ignoredTags.onVariable : ignoredTags.onExpression;
}

/** The offsets of the tags that `inlineFunctionsOf` obeys or reports as errors. */
function tagsThatAreRead(module: Module): Set<number> {
  const read = new Set(inlineFunctionsOf(module).problems.map(({ span }) => span.start));
  for (const { commented, node } of inlineFunctionsOf(module).all) {
    const inPlace = tagsInPlace(node).map(([tag]) => tag);
    for (const { start } of [...commented.flatMap(tagsOf), ...inPlace]) read.add(start);
  }
  return read;
}

/** Closure Compiler puts `@noinline` on declarations. Ours is about a parameter. */
function isClosureCompilers(rest: string, node: t.Node, subject: t.Node): boolean {
  if (isInvocation(subject) || isParameterOf(subject, node)) return false;
  const [word] = /[\p{ID_Continue}$]+/u.exec(rest) ?? [];
  return !isFunction(subject) || !subject.params.flatMap(identifiersOf).some(({ name }) => name === word);
}

interface Place {
  node: t.Node;
  comment: t.Comment;
  subject: t.Node;
  /** The tag that the mention is, if it is well formed and in a comment that belongs to the node. */
  tag: Tag | undefined;
}

function whyIgnored(module: Module, { written, meant, index }: Mention, place: Place): Explain | undefined {
  const { node, comment, subject, tag } = place;
  const lineBefore = comment.value.slice(0, index).replace(/^[^]*\n/, "");
  const rest = comment.value.slice(index + 1 + written.length).replace(/\n[^]*/, "");
  const isBlock = comment.type === "CommentBlock";
  const isAttached = commentsOf(node).includes(comment);
  const standsAlone = /^(?:[\s*]|$)/.test(rest);
  // Prose may speak of a tag, so a mention counts only where a tag would, or at the start of a line.
  if (!(isBlock && isAttached && standsAlone) && /[^\s*/]/.test(lineBefore)) return undefined;
  if (written !== meant) return ignoredTags.misspelt(meant);

  const isMarked = inlineFunctionsOf(module).byNode.has(subject);
  if (meant === "noinline" && !isMarked && isClosureCompilers(rest, node, subject)) return undefined;
  if (meant === "inline" && isMarked && !tag) return undefined;
  if (!isBlock) return ignoredTags.inLineComment;
  if (!tag) return isAttached ? ignoredTags.runsOn : ignoredTags.detached;
  if (isCallTag(tag) && callsBehind(node).length > 0) return undefined;
  if (isClass(subject) && commentsOf(node).some(({ value }) => hasSealedTag(value)) && meant === "inline")
    return undefined;
  if (meant === "inline" && isParameterOf(subject, node) && node.start !== subject.start)
    return ignoredTags.onParameter;
  return whyUnmarkable(subject) ?? ignoredTags.misplaced;
}

/** An example in a doc comment is text. */
const proseOf = ({ value }: t.Comment): string => value.replace(/```[^]*?```/g, (code) => " ".repeat(code.length));

/** One warning for each function, class or call, at its first tag that does nothing. */
export function ignoredTagsOf(module: Module): Problem[] {
  const read = tagsThatAreRead(module);
  const offsetOf = (comment: t.Comment, { index }: Mention): number => comment.start! + 2 + index;
  const unread = new Map<number | undefined, Mention[]>();
  for (const comment of module.comments) {
    const mentions = mentionsOfTags(proseOf(comment)).filter((mention) => !read.has(offsetOf(comment, mention)));
    if (mentions.length > 0) unread.set(comment.start, mentions);
  }
  if (unread.size === 0) return [];

  const bySubject = new Map<t.Node, Problem>();
  walk(module.program, (node) => {
    for (const comment of node.leadingComments ?? []) {
      for (const mention of unread.get(comment.start) ?? []) {
        const subject = subjectOf(node);
        if (!subject || bySubject.has(subject)) continue;
        const start = offsetOf(comment, mention);
        const tag = tagsOf(node).find((each) => each.start === start);
        const text = whyIgnored(module, mention, { node, comment, subject, tag })?.(mention.written);
        if (text)
          bySubject.set(subject, { text, span: spanOf(module, { start, end: start + 1 + mention.written.length }) });
      }
    }
  });
  return [...bySubject.values()];
}
