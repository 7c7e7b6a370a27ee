import path from "node:path";
import type * as t from "@babel/types";
import type { Text } from "../../diagnostics/catalogue";
import type { Problem } from "../../diagnostics/diagnostic";
import { fingerprint } from "../../base/fingerprint";
import type { Store } from "../../files/cache/store";
import { withoutExtension } from "../../files/extensions";
import type * as LinkReader from "../../syntax/links";
import { parseLeniently } from "../../syntax/parse";
import { runScan } from "./outline";
import type { Statements } from "./statements";
import { hasAnyTag, hasInlineTag } from "../../policy/filter";
import { scanMarks, type Marks } from "../../policy/scan";
import type { PackageFacts, Source } from "../../files/source";
import { sha256 } from "../../base/digest";

/** What the graph knows about a module without looking into its text. */
export interface ModuleFacts {
  file: string;
  text: string;
  /** The real path of the file that imports lead to: for a library, its emitted JavaScript. */
  path: string;
  /** The name and the folder of its package. */
  packageName: string;
  packageFolder: string;
  inModulePackage: boolean;
  /** An excluded module is of the project, but the options or the host leave it alone. */
  role: "compiled" | "excluded" | "library" | "package";
  package?: PackageFacts;
  isDraft?: boolean;
  library?: {
    format?: number;
    id: string;
    isPure: boolean;
    imports: string[];
    sidecar: string;
    wasModule?: boolean;
    fault?: Text;
  };
}

/** Comes from the package's name and the path in it, and so is the same wherever the package is checked out. */
export function moduleId(facts: Pick<ModuleFacts, "path" | "packageName" | "packageFolder">): string {
  const below = withoutExtension(path.relative(facts.packageFolder, facts.path)).replaceAll(path.sep, "/");
  return sha256(`${facts.packageName}/${below}`).slice(0, 6);
}

/** One version of one module, with all that follows from its text alone. Each part is worked out at the first need. */
export class Module implements Source {
  readonly file: string;
  readonly text: string;
  readonly inModulePackage: boolean;
  readonly fromLibrary: boolean;
  /** Whether this build, or that of its library, gives it hidden exports. */
  readonly isCompiled: boolean;
  /** Whether it is compiled and has an `@inline`. */
  readonly isTagged: boolean;
  /** The files on the disk that it is read from. */
  readonly files: readonly string[];
  #id?: string;
  #fingerprint?: string;
  readonly #scans = new Map<string, unknown>();
  #isReadWhole = false;
  #marks?: Marks;
  #links?: LinkReader.Links | Problem;

  constructor(
    readonly facts: ModuleFacts,
    private readonly store: Store,
  ) {
    this.file = facts.file;
    this.text = facts.text;
    // The CommonJS half of a dual package has only the hidden exports that its source got.
    this.inModulePackage = facts.inModulePackage || !!facts.library?.wasModule;
    this.fromLibrary = facts.role === "library";
    this.isCompiled = facts.role !== "excluded" && !facts.package && !facts.library?.fault;
    this.isTagged = this.isCompiled && hasInlineTag(facts.text);
    this.files = facts.library ? [facts.path, facts.library.sidecar] : [facts.path];
  }

  get package(): PackageFacts | undefined {
    return this.facts.package;
  }

  get isDraft(): boolean {
    return !!this.facts.isDraft && this.facts.role === "compiled";
  }

  get libraryFormat(): number | undefined {
    return this.facts.library?.format;
  }

  get isBuiltAsCommonJs(): boolean {
    return this.fromLibrary && !this.facts.inModulePackage;
  }

  get id(): string {
    return (this.#id ??= this.facts.library?.id ?? moduleId(this.facts));
  }

  /** The same for two modules only if all their facts are. */
  get fingerprint(): string {
    return (this.#fingerprint ??= fingerprint(JSON.stringify({ ...this.facts, text: undefined }) + this.text));
  }

  get statements(): Statements {
    return this.scan("values");
  }

  /** As `statements`, with what is marked `type` read as a value. */
  get statementsWithTypes(): Statements {
    return this.scan("types");
  }

  /** Whether an exported `const`, `let` or `var` may declare `name` in a pattern or after its first declarator. */
  mayDeclareInList(name: string): boolean {
    return this.scan(`?${name}`);
  }

  /** The scans that were run, with what they found. Absent if other files may have learned more of the text. */
  get scans(): ReadonlyMap<string, unknown> | undefined {
    return this.#isReadWhole || this.facts.role !== "compiled" || hasAnyTag(this.text) ? undefined : this.#scans;
  }

  /** Notes that the result of another file may depend on any of the text. */
  readWhole(): void {
    this.#isReadWhole = true;
  }

  get marks(): Marks {
    if (this.package) return (this.#marks ??= { bindings: new Set(), members: new Set(this.package.methodNames) });
    return (this.#marks ??= scanMarks(this.isTagged ? this.text : ""));
  }

  get methodNames(): readonly string[] {
    return this.facts.role === "compiled" ? this.scan("methods") : [];
  }

  get links(): LinkReader.Links | Problem {
    if (this.#links) return this.#links;
    const links = this.fromTree("links", (file) => {
      const { imports, exports, stars } = (require("../../syntax/links") as typeof LinkReader).readLinks(file.program);
      return { imports: [...imports], exports: [...exports], stars };
    });
    return (this.#links =
      "stars" in links
        ? { imports: new Map(links.imports), exports: new Map(links.exports), stars: links.stars }
        : links);
  }

  /** JSON data that follows from the syntax tree. It is stored, so that a build with a warm cache loads no parser. */
  fromTree<Data extends object>(name: string, read: (file: t.File) => Data): Data | Problem {
    this.readWhole();
    const key = `${name} ${this.file}`;
    const known = this.store.get<{ of: string; data: Data }>(key);
    if (known?.of === this.fingerprint) return known.data;
    const parsed = parseLeniently(this);
    if (!("program" in parsed)) return parsed;
    const data = read(parsed);
    this.store.set(key, { of: this.fingerprint, data });
    return data;
  }

  private scan<Found>(name: string): Found {
    let found = this.#scans.get(name);
    if (found === undefined) this.#scans.set(name, (found = runScan(this.text, name)));
    return found as Found;
  }

  hasFacts(other: ModuleFacts): boolean {
    const keys = ["file", "text", "path", "packageName", "packageFolder", "inModulePackage", "role"] as const;
    return (
      keys.every((key) => this.facts[key] === other[key]) &&
      JSON.stringify([this.facts.library, this.package]) === JSON.stringify([other.library, other.package])
    );
  }
}
