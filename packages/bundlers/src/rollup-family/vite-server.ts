import path from "node:path";
import type { DevEnvironment, EnvironmentModuleNode } from "vite" with { "resolution-mode": "import" };
import { AsyncSession, type InlineOptions, type Resolver, type TransformResult } from "@inline-ts/core";
import { answerOf } from "./resolver";
import { bypassesPlugins } from "./vite-externals";

interface Served {
  file: string;
  code: string;
  result: TransformResult;
}

const slashed = (file: string): string => file.replaceAll(path.sep, "/");

/** What the browser or the terminal would be given. */
const outcomeOf = ({ code, map, diagnostics }: TransformResult): string => JSON.stringify([code, map, diagnostics]);

/**
 * What one environment of the dev server has been given, and which of it an edit has made stale.
 *
 * `addWatchFile` cannot do this job. Vite keeps the old text of a module that also imports the watched file, and it
 * sends every edit of that file on through the module, even one that changes nothing there.
 */
export class ServedModules {
  readonly session: AsyncSession;
  private readonly served = new Map<string, Served>();
  /** The modules that depended on each deleted file. Vite keeps them with an import that did not resolve. */
  private readonly orphans = new Map<string, string[]>();

  constructor(
    options: InlineOptions,
    private readonly environment: DevEnvironment,
  ) {
    // A server has no end of build.
    this.session = new AsyncSession({ ...options, report: false, budget: undefined }, { cwd: environment.config.root });
  }

  async compile(code: string, id: string, file: string): Promise<TransformResult> {
    const result = await this.session.compile(code, file, this.resolver);
    this.served.set(id, { file, code, result });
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
    for (const [id, served] of this.dependentsOf(file, isNew)) {
      const module = this.environment.moduleGraph.getModuleById(id);
      if (!module) continue;
      const result = await this.session.compile(served.code, served.file, this.resolver);
      // A request may have brought newer text meanwhile.
      if (this.served.get(id) === served) this.served.set(id, { ...served, result });
      if (outcomeOf(result) !== outcomeOf(served.result)) changed.push(module);
    }
    return changed;
  }

  /** The modules that `file` may affect. A new file may take over an import, or be the one that was missing. */
  private dependentsOf(file: string, isNew: boolean): [string, Served][] {
    return [...this.served].filter(
      ([, { result }]) =>
        result.dependencies.includes(file) || (isNew && (result.map !== null || result.diagnostics.length > 0)),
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
