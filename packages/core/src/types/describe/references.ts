// How generated code reaches a class, an enum or a unique symbol at run time.
import { isBuiltin } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import type { SourceText, Span } from "../../diagnostics/span";
import { referenceUnreachable } from "../../diagnostics/texts/functions";
import { unreachableValue } from "../../diagnostics/texts/types";
import { asJavaScript, isDeclaration, relativeSpecifier } from "../../files/extensions";
import { digestName } from "../../base/digest";
import { memo } from "../../base/memo";
import type { Answer, ValueReference } from "../oracle";
import { filesBehind, importsOf, isInstalled } from "../program/imports";
import type { TypeQueries } from "../program/queries";
import { offsetShift, resolveAlias, type Typing } from "../program/typing";
import { answer, TypeBailout } from "../bailout";
import type { ValuePath } from "../shape";
import { originalFileOf } from "./internals";
import { isAmbient, isConst } from "./kinds";
import { builtInValue, presenceIn, runsCodeOf, targetOf, type Presence } from "./loaded";

/** The classes that Node's modules export and that browsers have too. */
const GLOBALS_OF_NODE =
  /^(?:URL|URLSearchParams|Blob|File|Text(?:En|De)coder|(?:Readable|Writable|Transform)Stream|Message(?:Channel|Port))$/;

/** The declaration of a binding, and the property names that lead from it to the value. */
interface Root {
  declaration: TypeScript.NamedDeclaration;
  symbol: TypeScript.Symbol;
  names: string[];
}

/** The way to a value. */
export interface Reach {
  path: ValuePath;
  isGlobal: boolean;
  /** Whether `path` starts at the namespace object of a module whose exports are known only when it has run. */
  isInModule: boolean;
  /** Whether the value is sure to be there. */
  isCertain: boolean;
}

/** An import through which a value may be reached. `target` is the file that it loads. */
interface Way {
  specifier: string;
  exportedAs: string;
  importer: TypeScript.SourceFile;
  target: string | undefined;
  /** Whether the file being compiled would get the copy of the module that `importer` gets. */
  isSameCopy: boolean;
}

type Found = Omit<ValueReference, "placeholder"> & { isCertain: boolean; isInModule?: boolean };

/** The references of one marker. */
export class References {
  readonly #byPlaceholder = new Map<string, ValueReference>();
  readonly #reaches = new Map<TypeScript.Symbol, Answer<Reach>>();

  constructor(
    private readonly typing: Typing,
    private readonly queries: TypeQueries,
    /** The placeholders that the engine has found no way to. */
    private readonly unreachable: ReadonlySet<string>,
    /** False for a marker that only describes a type, and so must load no module. */
    readonly areWanted: boolean,
  ) {}

  /** Those that the code names. Each may cost an import. */
  usedIn(code: string): ValueReference[] {
    return [...this.#byPlaceholder.values()].filter(({ placeholder }) => code.includes(placeholder));
  }

  /** Gives `undefined` if there is no way, or none that is sure to lead to this very value. */
  reach(symbol: TypeScript.Symbol): Reach | undefined {
    const found = memo(this.#reaches, symbol, () => answer(() => this.require(symbol)));
    return found.ok && (this.areWanted || found.value.isGlobal) ? found.value : undefined;
  }

  /** As `reach`, for a marker that cannot do without the value. */
  require(symbol: TypeScript.Symbol): Reach {
    const root = this.#rootOf(symbol, []);
    const { declaration, names } = root;
    const file = declaration.getSourceFile();
    const name = declaration.name?.getText() ?? "default";
    if (this.#isGlobal(declaration) || this.#isAlsoGlobal(root, name))
      return { path: [name, ...names], isGlobal: true, isInModule: false, isCertain: name === "Symbol" };

    const found = (!isAmbient(this.typing, declaration) && this.#inSource(root)) || this.#imported(root, name);
    const { isCertain, isInModule = false, ...reference } = found;
    const place = path.relative(this.queries.view.source.file, file.fileName).replaceAll(path.sep, "/");
    const shift = file.text.startsWith("\uFEFF") ? 1 : 0;
    const placeholder = digestName(name.replace(/^\W*\d*/, ""), `${place} ${declaration.end - shift}`);
    if (this.unreachable.has(placeholder)) throw new TypeBailout(referenceUnreachable(name));
    this.#byPlaceholder.set(placeholder, { placeholder, ...reference, ...(isInModule && { exportedAs: "*" }) });
    const property = isInModule ? [reference.exportedAs!] : [];
    return { path: [placeholder, ...property, ...names], isGlobal: false, isInModule, isCertain };
  }

  /** The `declare module "node:url"` or its kin that holds a declaration. */
  #builtInModuleOf(declaration: TypeScript.Node): TypeScript.StringLiteral | undefined {
    const { ts } = this.typing;
    const holder = this.#containerOf(declaration).parent;
    const name = holder && ts.isModuleDeclaration(holder) ? holder.name : undefined;
    return name && ts.isStringLiteral(name) && isBuiltin(name.text) ? name : undefined;
  }

  /** The `URL` of `node:url` is the global one, which needs no import. */
  #isAlsoGlobal({ declaration }: Root, name: string): boolean {
    const module = GLOBALS_OF_NODE.test(name) ? this.#builtInModuleOf(declaration) : undefined;
    return !!module && builtInValue(module.text, [name]) !== undefined;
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

  #inSource({ declaration, symbol }: Root): Found | undefined {
    const file = declaration.getSourceFile();
    const source = this.queries.sourceOf(file.fileName);
    if (!source) return undefined;
    if (!declaration.name && source === this.queries.view.source)
      throw new TypeBailout(unreachableValue("default", "unnamed"));
    const module = this.typing.checker.getSymbolAtLocation(file);
    const exportedAs = module && this.#exportedName(module, symbol);
    return { declaration: spanOf(source, declaration), exportedAs, isCertain: true };
  }

  /** For what has no source that we compile: an import like one that the project already has, of the same copy. */
  #imported(root: Root, name: string): Found {
    const { typing } = this;
    const { view } = this.queries;
    const file = root.declaration.getSourceFile();
    const own = typing.program.getSourceFile(view.source.file)!;
    const declaration = spanOf({ file: path.normalize(file.fileName), text: file.text }, root.declaration);
    const source = file.isDeclarationFile ? this.#sourceBehind(file) : undefined;
    const inSource = source && declarationIn(typing, source, name);
    const isBuilt = inSource
      ? !isAmbient(typing, inSource)
      : typing.ts.isVariableDeclaration(root.declaration) && this.hasValueInSource(root.declaration);

    const ways = this.#waysTo(root, own);
    // The checker takes two installed copies of one version for the same, but each has its own classes.
    const isMixed = (specifier: string): boolean => ways.some((it) => it.specifier === specifier && !it.isSameCopy);
    for (const { specifier, exportedAs, importer, target } of ways) {
      if (isMixed(specifier)) continue;
      const presence = isBuilt ? "yes" : this.#presenceOf(specifier, [exportedAs, ...root.names], importer, target);
      if (presence === "no") continue;
      // What a declared namespace holds may be missing, also where the namespace is there.
      const isCertain = presence === "yes" && (isBuilt || isBuiltin(specifier) || root.names.length === 0);
      return { declaration, exportedAs, specifier, isCertain, isInModule: presence === "maybe" };
    }
    if (inSource && isBuilt) return { declaration: spanOf(source, inSource), isCertain: true };
    throw new TypeBailout(unreachableValue(name, file.isDeclarationFile ? "not-exported" : "not-compiled"));
  }

  /** The project's imports whose types have the value, each as `own` would write it. */
  #waysTo({ symbol, declaration }: Root, own: TypeScript.SourceFile): Way[] {
    const { typing } = this;
    const importers = [...filesBehind(typing, [this.queries.view.source])].filter(
      (it) => it === own || !isInstalled(it.fileName),
    );
    const ways = importers.flatMap((importer) =>
      importsOf(typing, importer).flatMap((imported): Way[] => {
        const exportedAs = this.#exportedName(imported.module, symbol);
        if (!exportedAs) return [];
        const specifier = rebase(imported.specifier, importer, own);
        const target = targetOf(typing, this.queries, specifier, own);
        const isSameCopy = importer === own || target === targetOf(typing, this.queries, imported.specifier, importer);
        return [{ specifier, exportedAs, importer, target, isSameCopy }];
      }),
    );
    // A program that imports one of Node's modules has them all.
    const builtIn = this.#builtInModuleOf(declaration);
    const module = builtIn && typing.checker.getSymbolAtLocation(builtIn);
    const exportedAs = module && this.#exportedName(module, symbol);
    if (!exportedAs || !importsOf(typing, own).some((it) => isBuiltin(it.specifier))) return ways;
    const specifier = builtIn.text.replace(/^(?:node:)?/, "node:");
    return [...ways, { specifier, exportedAs, importer: own, target: undefined, isSameCopy: true }];
  }

  #presenceOf(
    specifier: string,
    names: string[],
    importer: TypeScript.SourceFile,
    target: string | undefined,
  ): Presence {
    const hasCode = target !== undefined && !isDeclaration(target);
    if (isBuiltin(specifier)) {
      // The default of one of Node's modules is missing in CommonJS.
      return builtInValue(specifier, names) === undefined ? "no" : names[0] === "default" ? "maybe" : "yes";
    }
    if (hasCode) return presenceIn(this.typing, this.queries, target, names[0]);
    // A host may supply a module that is on no disk, as an editor does to its extensions.
    return runsCodeOf(this.typing, importer, specifier) ? "maybe" : "no";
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
