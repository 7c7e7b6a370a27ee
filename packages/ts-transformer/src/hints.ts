import type { FileHints } from "@inline-ts/core";

interface Settings {
  sourceMap?: boolean;
  inlineSourceMap?: boolean;
  jsx?: number;
}

/** `"jsx": "react-jsxdev"`, which writes the line of each element into the output. */
const JSX_FOR_DEVELOPMENT = 5;

export function hintsFor({ sourceMap, inlineSourceMap, jsx }: Settings, file: string, isModule?: boolean): FileHints {
  return {
    isModule,
    needsMap: Boolean(sourceMap || inlineSourceMap),
    needsDependencies: false,
    keepsLines: jsx === JSX_FOR_DEVELOPMENT && file.endsWith("x"),
    countsCoverage: Boolean(process.env.NYC_CONFIG),
  };
}
