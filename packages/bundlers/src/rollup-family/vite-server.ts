import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { DevEnvironment, EnvironmentModuleNode } from "vite" with { "resolution-mode": "import" };
import type { AsyncSession, FileHints, InlineOptions, Resolver, TransformResult } from "@inline-ts/core";
import { scanStatements } from "@inline-ts/core/internal";
import { ComponentSession } from "../components/session";
import { isJsx, readText } from "../shared/module-id";
import { answerOf } from "./resolver";
import { bypassesPlugins } from "./vite-externals";

interface Served {
  file: string;
  code: string;
  result: TransformResult;
}

const slashed = (file: string): string => file.replaceAll(path.sep, "/");

const importsIn = (text: string): string =>
  JSON.stringify(
    scanStatements(text).requests.map(({ specifier, mayLoad, isOfTypes }) => [specifier, mayLoad, isOfTypes]),
  );

/** Whether the browser and the terminal would be given the same. */
const isSameOutcome = (a: TransformResult, b: TransformResult): boolean =>
  isDeepStrictEqual([a.code, a.map, a.diagnostics], [b.code, b.map, b.diagnostics]);

/**
 * What one environment of the dev server has been given, and which of it an edit has made stale.
 *
 * `addWatchFile` cannot do this job. Vite keeps the old text of a module that also imports the watched file, and it
 * sends every edit of that file on through the module, even one that changes nothing there.
 */
export class ServedModules {
  readonly session: AsyncSession;
  private readonly served = new Map<string, Served>();
  /** What each served file imported at its last hot update. */
  private readonly imports = new Map<string, string>();
  /** The modules that depended on each deleted file. Vite keeps them with an import that did not resolve. */
  private readonly orphans = new Map<string, string[]>();

  constructor(
    options: InlineOptions,
    private readonly environment: DevEnvironment,
  ) {
    // A server has no end of build.
    this.session = new ComponentSession(
      { ...options, report: false, budget: undefined },
      { cwd: environment.config.root },
    );
  }

  async compile(code: string, id: string, file: string): Promise<TransformResult> {
    const result = await this.session.compile(code, file, this.resolver, this.hintsFor(file));
    this.served.set(id, { file, code, result });
    if (!this.imports.has(file)) this.imports.set(file, importsIn(code));
    return result;
  }

  /** Drops Vite's copy of every module that the event may have changed. */
  noteEvent(event: string, file: string): void {
    // A file that comes or goes, or an edit of a package.json or a tsconfig, may change where any import leads.
    this.session.invalidate(event === "change" && !file.endsWith(".json") ? file : undefined);
    const { moduleGraph } = this.environment;
    const ids = [...this.dependentsOf(file, event === "add").map(([id]) => id), ...(this.orphans.get(file) ?? [])];
    if (event === "unlink") this.orphans.set(file, ids);
    else this.orphans.delete(file);
    for (const id of ids) {
      const module = moduleGraph.getModuleById(id);
      if (module) moduleGraph.invalidateModule(module);
    }
  }

  /** The modules whose expansion is now another, and so need a hot update. */
  async changedBy(file: string, isNew: boolean): Promise<EnvironmentModuleNode[]> {
    const changed: EnvironmentModuleNode[] = [];
    for (const [id, served] of this.dependentsOf(file, isNew || this.hasOtherImports(file))) {
      const module = this.environment.moduleGraph.getModuleById(id);
      if (!module) continue;
      const result = await this.session.compile(served.code, served.file, this.resolver, this.hintsFor(served.file));
      // A request may have brought newer text meanwhile.
      if (this.served.get(id) === served) this.served.set(id, { ...served, result });
      if (isSameOutcome(result, served.result)) continue;
      this.environment.moduleGraph.invalidateModule(module);
      changed.push(module);
    }
    return changed;
  }

  private hintsFor(file: string): FileHints {
    const { test } = this.environment.getTopLevelConfig() as { test?: { coverage?: { enabled?: boolean } } };
    // Vitest leaves its flags out of Vite's configuration.
    const isAsked = test?.coverage?.enabled || process.argv.some((flag) => /^--coverage\b/.test(flag));
    return { keepsLines: isJsx(file), countsCoverage: Boolean(process.env.VITEST && isAsked) };
  }

  /** Whether an edit may have closed or opened a cycle of imports. */
  private hasOtherImports(file: string): boolean {
    const before = this.imports.get(file);
    const text = before === undefined ? undefined : readText(file);
    if (text !== undefined) this.imports.set(file, importsIn(text));
    return this.imports.get(file) !== before;
  }

  /** The modules that `file` may affect. If it changes the graph, as by taking over an import, that is every caller. */
  private dependentsOf(file: string, changesGraph: boolean): [string, Served][] {
    return [...this.served].filter(
      ([, { result }]) =>
        result.dependencies.includes(file) || (changesGraph && (result.map !== null || result.diagnostics.length > 0)),
    );
  }

  /** As a scan, so that a package is not pre-bundled for our sake, and its own file is named in place of that bundle. */
  private readonly resolver: Resolver = async (specifier, importer) => {
    const options = { scan: true, isEntry: false };
    const resolved = await this.environment.pluginContainer.resolveId(specifier, slashed(importer), options);
    return resolved && bypassesPlugins(this.environment, specifier, resolved.id)
      ? { sealed: true }
      : answerOf(resolved);
  };
}
