import path from "node:path";
import type TypeScript from "typescript";
import type { InlinerHost } from "../../api";
import { Disk } from "../../files/disk";
import type { Config } from "./config";
import type { Compiler } from "./load";

type Resolution = TypeScript.ResolvedModuleWithFailedLookupLocations;

/** For a file that cannot see the package, such as the source of a library that has it only for development. */
const MARKER_DECLARATIONS = require.resolve("@inline-ts/runtime").replace(/\.js$/, ".d.ts");

const TYPED_EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

/** Resolves imports as the tsconfig says, and failing that as the build would. */
export class Resolver {
  readonly #cache: TypeScript.ModuleResolutionCache;
  /** The imports that did not resolve, and the folders in which their files may yet appear. */
  readonly #missing = new Map<string, { specifier: string; importer: string }>();
  readonly #folders = new Disk();

  constructor(
    private readonly ts: Compiler,
    private readonly config: Config,
  ) {
    this.#cache = ts.createModuleResolutionCache(config.folder, (name) => name, config.options);
  }

  resolve(specifier: string, importer: string, mode: TypeScript.ResolutionMode, host: InlinerHost): Resolution {
    const found = this.#lookUp(specifier, importer, mode, host, this.#cache);
    if (!found.resolvedModule) {
      this.#missing.set(`${path.dirname(importer)}\0${specifier}`, { specifier, importer });
      const folder = specifier.startsWith(".")
        ? path.dirname(path.resolve(path.dirname(importer), specifier))
        : path.join(this.config.folder, "node_modules");
      this.#folders.watch(folder);
    }
    return found;
  }

  /** Whether an import that did not resolve does now. */
  isOutdated(host: InlinerHost): boolean {
    if (!this.#folders.isAnyTouched()) return false;
    this.#folders.recheckAll();
    return [...this.#missing.values()].some(
      ({ specifier, importer }) => this.#lookUp(specifier, importer, undefined, host).resolvedModule,
    );
  }

  #lookUp(
    specifier: string,
    importer: string,
    mode: TypeScript.ResolutionMode,
    host: InlinerHost,
    cache?: TypeScript.ModuleResolutionCache,
  ): Resolution {
    const { ts } = this;
    const { options } = this.config;
    const files: TypeScript.ModuleResolutionHost = {
      ...ts.sys,
      fileExists: (name) => ts.sys.fileExists(name) || host.readFile?.(path.normalize(name)) !== undefined,
    };
    const configured = ts.resolveModuleName(specifier, importer, options, files, cache, undefined, mode);
    if (configured.resolvedModule) return configured;

    // The host's files may be in folders that the disk does not have.
    const anywhere = { ...files, directoryExists: undefined };
    const lenient = { ...options, module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
    const bundled = ts.resolveModuleName(specifier, importer, lenient, anywhere);
    if (bundled.resolvedModule) return bundled;

    const file = specifier === "inline-ts" ? MARKER_DECLARATIONS : host.resolve?.(specifier, path.normalize(importer));
    if (typeof file !== "string") return configured;
    const extension = TYPED_EXTENSION.exec(file)?.[0];
    if (!extension || !files.fileExists(file)) return configured;
    return { resolvedModule: { resolvedFileName: file.replaceAll(path.sep, "/"), extension } };
  }
}
