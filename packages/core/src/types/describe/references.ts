// How generated code reaches a class, an enum or a unique symbol at run time.
import path from "node:path";
import type TypeScript from "typescript";
import type { SourceText, Span } from "../../diagnostics/span";
import { unreachableValue } from "../../diagnostics/texts/types";
import { asJavaScript, relativeSpecifier } from "../../files/extensions";
import { digestName } from "../../base/digest";
import type { ValueReference } from "../oracle";
import { filesBehind, importsOf, isInstalled } from "../program/imports";
import type { TypeQueries } from "../program/queries";
import { offsetShift, resolveAlias, type Typing } from "../program/typing";
import { TypeBailout } from "../bailout";
import type { ValuePath } from "../shape";
import { originalFileOf } from "./internals";
import { isAmbient, isConst } from "./kinds";

/** The declaration of a binding, and the property names that lead from it to the value. */
interface Root {
  declaration: TypeScript.NamedDeclaration;
  symbol: TypeScript.Symbol;
  names: string[];
}

/** The references of one marker. */
export class References {
  readonly #byPlaceholder = new Map<string, ValueReference>();

  constructor(
    private readonly typing: Typing,
    private readonly queries: TypeQueries,
  ) {}

  get all(): ValueReference[] {
    return [...this.#byPlaceholder.values()];
  }

  pathTo(symbol: TypeScript.Symbol): ValuePath {
    const root = this.#rootOf(symbol, []);
    const { declaration } = root;
    const file = declaration.getSourceFile();
    const name = declaration.name?.getText() ?? "default";
    if (this.#isGlobal(declaration)) return [name, ...root.names];

    const reference = (!isAmbient(this.typing, declaration) && this.#inSource(root)) || this.#imported(root, name);
    const isProperty = reference.specifier !== undefined && this.#isKnownOnlyByDefault(reference.specifier);
    const place = path.relative(this.queries.view.source.file, file.fileName).replaceAll(path.sep, "/");
    const shift = file.text.startsWith("\uFEFF") ? 1 : 0;
    const placeholder = digestName(name.replace(/^\W*\d*/, ""), `${place} ${declaration.end - shift}`);
    this.#byPlaceholder.set(placeholder, { placeholder, ...reference, ...(isProperty && { exportedAs: "default" }) });
    const property = isProperty && reference.exportedAs !== "default" ? [reference.exportedAs!] : [];
    return [placeholder, ...property, ...root.names];
  }

  isGlobal([first]: ValuePath): boolean {
    return !this.#byPlaceholder.has(first);
  }

  /** Node may find no named exports in a CommonJS package, so one that the file reads as `pg.Pool` is read so again. */
  #isKnownOnlyByDefault(specifier: string): boolean {
    const { ts, checker, program } = this.typing;
    const file = program.getSourceFile(this.queries.view.source.file)!;
    const { module = ts.ModuleKind.None } = program.getCompilerOptions();
    // Elsewhere a package may have no default, so only a use as a value shows that it has.
    const isLinkedByNode =
      module >= ts.ModuleKind.Node16 &&
      module <= ts.ModuleKind.NodeNext &&
      file.impliedNodeFormat === ts.ModuleKind.ESNext;
    return file.statements.filter(ts.isImportDeclaration).some(({ importClause, moduleSpecifier }) => {
      const name = (moduleSpecifier as TypeScript.StringLiteral).text === specifier && importClause?.name;
      if (!name) return false;
      const local = checker.getSymbolAtLocation(name)!;
      const isRead = (node: TypeScript.Node): boolean =>
        ts.isIdentifier(node)
          ? node !== name && node.text === name.text && checker.getSymbolAtLocation(node) === local
          : !ts.isPartOfTypeNode(node) && !!ts.forEachChild(node, isRead);
      const isWholeModule = resolveAlias(this.typing, local) === checker.getSymbolAtLocation(moduleSpecifier);
      return isWholeModule && (isLinkedByNode || isRead(file));
    });
  }

  /** For a variable of a `.d.ts`: whether it is known to be built from one that is more than declared. */
  hasValueInSource(declaration: TypeScript.VariableDeclaration): boolean {
    const file = declaration.getSourceFile();
    if (!file.isDeclarationFile || !this.typing.ts.isSourceFile(this.#containerOf(declaration))) return false;
    // For a library's module with no inline function there is only an outline.
    const source = this.#sourceBehind(file) ?? this.queries.view.sourceAt(asJavaScript(file.fileName));
    const found = source && declarationIn(this.typing, source, declaration.name.getText());
    return !!found && !isAmbient(this.typing, found);
  }

  #rootOf(symbol: TypeScript.Symbol, names: string[]): Root {
    const { ts, checker } = this.typing;
    const unnamed = (): TypeBailout => new TypeBailout(unreachableValue(checker.symbolToString(symbol), "unnamed"));
    const within = (holder: TypeScript.Symbol | undefined): Root => {
      if (!holder) throw unnamed();
      return this.#rootOf(holder, [symbol.name, ...names]);
    };
    const declaration = symbol.valueDeclaration as TypeScript.NamedDeclaration | undefined;
    if (!declaration) throw unnamed();
    const { parent } = declaration;

    if (ts.isClassExpression(declaration)) {
      const isWrapper = (it: TypeScript.Node): boolean =>
        ts.isParenthesizedExpression(it) || ts.isSatisfiesExpression(it);
      const holder = ts.findAncestor(parent, (it) => !isWrapper(it))!;
      if (!ts.isVariableDeclaration(holder) || !isConst(this.typing, holder) || !ts.isIdentifier(holder.name))
        throw unnamed();
      return this.#rootOf(checker.getSymbolAtLocation(holder.name)!, names);
    }
    if (ts.isEnumMember(declaration) || ts.isPropertyDeclaration(declaration)) return within(this.#symbolOf(parent));
    // A well-known symbol is a property of `SymbolConstructor`.
    if (ts.isPropertySignature(declaration)) {
      const isWellKnown = ts.isInterfaceDeclaration(parent) && parent.name.text === "SymbolConstructor";
      return within(isWellKnown ? checker.resolveName("Symbol", undefined, ts.SymbolFlags.Value, false) : undefined);
    }

    const container = this.#containerOf(declaration);
    const namespace = ts.isModuleBlock(container) ? container.parent : container;
    const isNamespace = ts.isModuleDeclaration(namespace) && ts.isIdentifier(namespace.name);
    if (isNamespace && !(namespace.flags & ts.NodeFlags.GlobalAugmentation)) {
      const holder = this.#symbolOf(namespace);
      if (holder?.exports?.has(symbol.escapedName)) return within(holder);
    }
    return { declaration, symbol, names };
  }

  #symbolOf(declaration: TypeScript.Node): TypeScript.Symbol | undefined {
    const { name } = declaration as TypeScript.NamedDeclaration;
    return name && this.typing.checker.getSymbolAtLocation(name);
  }

  #containerOf(declaration: TypeScript.Node): TypeScript.Node {
    return this.typing.ts.isVariableDeclaration(declaration) ? declaration.parent.parent.parent : declaration.parent;
  }

  #isGlobal(declaration: TypeScript.Declaration): boolean {
    const { ts } = this.typing;
    const container = this.#containerOf(declaration);
    if (ts.isModuleBlock(container)) return (container.parent.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
    if (!ts.isSourceFile(container) || !isAmbient(this.typing, declaration)) return false;
    // In a source file, `declare class` speaks of a global.
    return !container.isDeclarationFile || !ts.isExternalModule(container);
  }

  #exportedName(module: TypeScript.Symbol, symbol: TypeScript.Symbol): string | undefined {
    const { ts, checker } = this.typing;
    const isSame = (it: TypeScript.Symbol): boolean =>
      resolveAlias(this.typing, it) === resolveAlias(this.typing, symbol);
    // What `export type *` passes on is no property of the module.
    const isBehindTypeStar = (it: TypeScript.Symbol): boolean =>
      !!module.exports?.has(ts.InternalSymbolName.ExportStar) &&
      !checker.getPropertyOfType(checker.getTypeOfSymbol(module), it.name);
    const names = checker
      .getExportsOfModule(module)
      .filter((it) => isSame(it) && !this.#isTypeOnly(it) && !isBehindTypeStar(it))
      .map((it) => it.name);
    const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    return names.find((it) => it === symbol.name) ?? names[0] ?? (assigned && isSame(assigned) ? "default" : undefined);
  }

  #isTypeOnly(symbol: TypeScript.Symbol): boolean {
    const { ts, checker } = this.typing;
    if (!(symbol.flags & ts.SymbolFlags.Alias)) return false;
    const next = checker.getImmediateAliasedSymbol(symbol);
    return Boolean(
      symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) || (next && this.#isTypeOnly(next)),
    );
  }

  #inSource({ declaration, symbol }: Root): Omit<ValueReference, "placeholder"> | undefined {
    const file = declaration.getSourceFile();
    const source = this.queries.sourceOf(file.fileName);
    if (!source) return undefined;
    if (!declaration.name && source === this.queries.view.source)
      throw new TypeBailout(unreachableValue("default", "unnamed"));
    const module = this.typing.checker.getSymbolAtLocation(file);
    return { declaration: spanOf(source, declaration), exportedAs: module && this.#exportedName(module, symbol) };
  }

  /** For what has no source that we compile: an import like one that the project already has. */
  #imported(root: Root, name: string): Omit<ValueReference, "placeholder"> {
    const { view } = this.queries;
    const file = root.declaration.getSourceFile();
    const own = this.typing.program.getSourceFile(view.source.file)!;
    const declaration = spanOf({ file: path.normalize(file.fileName), text: file.text }, root.declaration);
    for (const importer of filesBehind(this.typing, [view.source])) {
      if (importer !== own && isInstalled(importer.fileName)) continue;
      for (const { specifier, module } of importsOf(this.typing, importer)) {
        const exportedAs = this.#exportedName(module, root.symbol);
        if (exportedAs) return { declaration, exportedAs, specifier: rebase(specifier, importer, own) };
      }
    }
    const source = file.isDeclarationFile ? this.#sourceBehind(file) : undefined;
    const hidden = source && declarationIn(this.typing, source, name);
    if (hidden) return { declaration: spanOf(source, hidden) };
    throw new TypeBailout(unreachableValue(name, file.isDeclarationFile ? "not-exported" : "not-compiled"));
  }

  /** The source of a library or of a referenced project. */
  #sourceBehind(declarations: TypeScript.SourceFile): SourceText | undefined {
    return this.queries.view.sourceAt(path.normalize(originalFileOf(declarations)));
  }
}

/** The top-level declaration of a value. */
function declarationIn({ ts }: Typing, source: SourceText, name: string): TypeScript.NamedDeclaration | undefined {
  return ts
    .createSourceFile(source.file, source.text, ts.ScriptTarget.Latest, true)
    .statements.flatMap((it): readonly TypeScript.Node[] =>
      ts.isVariableStatement(it) ? it.declarationList.declarations : [it],
    )
    .filter((it) => !ts.isInterfaceDeclaration(it) && !ts.isTypeAliasDeclaration(it))
    .map((it) => it as TypeScript.NamedDeclaration)
    .find((it) => it.name?.getText() === name);
}

function spanOf(source: SourceText, declaration: TypeScript.NamedDeclaration): Span {
  const node = declaration.name ?? declaration;
  const shift = offsetShift(source, node.getSourceFile());
  return { source, start: node.getStart() + shift, end: node.end + shift };
}

function rebase(specifier: string, from: TypeScript.SourceFile, to: TypeScript.SourceFile): string {
  if (!specifier.startsWith(".") || from === to) return specifier;
  return relativeSpecifier(to.fileName, path.resolve(path.dirname(from.fileName), specifier));
}
