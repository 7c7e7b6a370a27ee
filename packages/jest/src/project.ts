import fs from "node:fs";
import { HostSession, type InlineOptions, type TransformResult } from "@inline-ts/core";
import { collectsCoverage } from "./coverage";
import type { Request } from "./jest-types";
import { createResolver, isCompiled } from "./resolver";

const stampOf = (file: string): number | undefined => fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs;

/** The engine for one Jest project. It outlives the transformers, which Jest makes anew for each test file. */
export class JestProject {
  /** Jest's configuration as text, as it was before any revision. */
  readonly configString: string;
  private readonly session: HostSession;
  private readonly stamps = new Map<string, number | undefined>();
  private edits = 0;
  private readonly countsCoverage: boolean;
  private last?: { code: string; file: string; result: TransformResult };

  constructor(options: InlineOptions, request: Request) {
    this.configString = request.configString;
    this.countsCoverage = collectsCoverage(request);
    // Tests are not what ships, and each worker sees only some files.
    const unmeasured = { ...options, report: false, budget: undefined };
    this.session = new HostSession(unmeasured, {
      cwd: request.config.rootDir,
      resolve: createResolver(request),
      compiles: (file) => isCompiled(file, request.config),
    });
  }

  /** Expands a file for its cache key. */
  expand(code: string, file: string): TransformResult {
    const result = this.session.transform(code, file, { countsCoverage: this.countsCoverage });
    for (const dependency of result.dependencies) {
      if (!this.stamps.has(dependency)) this.stamps.set(dependency, stampOf(dependency));
    }
    this.last = { code, file, result };
    return result;
  }

  /** The result that the key was just made from. */
  expanded(code: string, file: string): TransformResult {
    return this.last?.file === file && this.last.code === code ? this.last.result : this.expand(code, file);
  }

  /** A number that grows when a file has changed that some result depended on. */
  revision(): number {
    if ([...this.stamps].some(([file, stamp]) => stampOf(file) !== stamp)) {
      this.edits++;
      this.stamps.clear();
      this.session.invalidate();
    }
    return this.edits;
  }
}
