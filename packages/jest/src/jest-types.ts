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
}

type Step<Result> = (code: string, file: string, request: Request) => Result;

/** A transformer of Jest, such as babel-jest's. */
export interface Transformer {
  canInstrument: boolean;
  getCacheKey: Step<string>;
  getCacheKeyAsync: Step<Promise<string>>;
  process: Step<object>;
  processAsync: Step<Promise<object>>;
}
