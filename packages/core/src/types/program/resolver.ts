import { isBuiltin } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import type { Readings } from "../inputs/readings";
import { systemOf } from "../inputs/system";
import type { Config } from "./config";
import type { Compiler } from "./load";

type Resolution = TypeScript.ResolvedModuleWithFailedLookupLocations;

/** For a file that cannot see the package, such as the source of a library that has it only for development. */
const MARKER_DECLARATIONS = require.resolve("@inline-ts/runtime").replace(/\.js$/, ".d.ts");

const TYPED_EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

/** Resolves imports as the tsconfig says, and failing that as the build would. */
export class Resolver {
  readonly #cache: TypeScript.ModuleResolutionCache;
  readonly #files: TypeScript.ModuleResolutionHost;

  constructor(
    private readonly ts: Compiler,
    private readonly config: Config,
    private readonly readings: Readings,
  ) {
    this.#files = systemOf(ts, readings, config.folder);
    this.#cache = ts.createModuleResolutionCache(config.folder, (name) => name, config.options);
  }

  /** The file that the tsconfig alone leads an import to. */
  resolveAsConfigured(specifier: string, importer: string): string | undefined {
    const found = this.ts.resolveModuleName(specifier, importer, this.config.options, this.#files, this.#cache);
    return found.resolvedModule?.resolvedFileName;
  }

  resolve(specifier: string, importer: string, mode: TypeScript.ResolutionMode): Resolution {
    const { ts } = this;
    const { options } = this.config;
    const files = this.#files;
    const configured = ts.resolveModuleName(specifier, importer, options, files, this.#cache, undefined, mode);
    if (configured.resolvedModule) return configured;

    // The host's files may be in folders that the disk does not have.
    const anywhere = { ...files, directoryExists: undefined };
    const lenient = { ...options, module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
    const bundled = ts.resolveModuleName(specifier, importer, lenient, anywhere);
    if (bundled.resolvedModule) return bundled;
    // Their types are ambient, and a bundler for browsers warns of each that it is asked about.
    if (isBuiltin(specifier)) return configured;

    const file =
      specifier === "inline-ts"
        ? MARKER_DECLARATIONS
        : this.readings.ask("resolve", specifier, path.normalize(importer));
    if (file === undefined) return configured;
    const extension = TYPED_EXTENSION.exec(file)?.[0];
    if (!extension || !files.fileExists(file)) return configured;
    return { resolvedModule: { resolvedFileName: file.replaceAll(path.sep, "/"), extension } };
  }
}
