import type { PlainMap } from "@inline-ts/core";

/** The parts of a Jest project's configuration that we read. */
export interface ProjectConfig {
  id: string;
  rootDir: string;
  runner: string;
  resolver?: string;
  haste: { defaultPlatform?: string | null; platforms?: string[] };
  moduleDirectories: string[];
  moduleFileExtensions: string[];
  moduleNameMapper: [string, string | string[]][];
  modulePaths?: string[];
  testEnvironment: string;
  testEnvironmentOptions: { customExportConditions?: string[] };
  transform: [string, string, object][];
  transformIgnorePatterns: string[];
}

/** What Jest hands over with each file. */
export interface Request {
  config: ProjectConfig;
  configString: string;
  collectCoverage?: boolean;
  /** Whether this file is to get counters. */
  instrument: boolean;
  supportsStaticESM?: boolean;
  /** The options of the `transform` entry. */
  transformerConfig?: unknown;
}

/** A file after inline-ts. */
export interface Expanded {
  code: string;
  map: PlainMap | null;
  /** For a cache key: stands for the code, the map and the diagnostics. */
  digest?: string;
}

export interface Output {
  code: string;
  map?: PlainMap | string | null;
}

type Step<Input, Result> = (input: Input, file: string, request: Request) => Result;

/** A transformer of Jest, such as babel-jest's. */
export interface Transformer<Input = string> {
  canInstrument: boolean;
  getCacheKey: Step<Input, string>;
  getCacheKeyAsync: Step<Input, Promise<string>>;
  process: Step<Input, Output>;
  processAsync: Step<Input, Promise<Output>>;
}
