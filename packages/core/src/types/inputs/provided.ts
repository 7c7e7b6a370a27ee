import type TypeScript from "typescript";
import { fingerprint } from "../../base/fingerprint";
import { append, memo } from "../../base/memo";
import type { Compiler } from "./compiler";
import { digestOf, type Digest } from "./outline";

type File = TypeScript.SourceFile;

/** What the compiler keeps of its resolver's work, and leaves out of its public types. */
interface Resolutions {
  forEachResolvedModule(
    visit: (found: TypeScript.ResolvedModuleWithFailedLookupLocations, name: string, mode: unknown) => void,
    file: File,
  ): void;
}

interface Survey {
  /** Stands for all that every file of the program sees. */
  common: string;
  imports: Map<File, File[]>;
  /** The project's files that may declare globals. What they import may shape any type. */
  ambient: File[];
}

const digests = new WeakMap<File, Digest & { text: string }>();
const surveys = new WeakMap<TypeScript.Program, Survey>();

function digestOfFile(file: File): Digest {
  // A language service may give a file new text in place.
  if (digests.get(file)?.text !== file.text)
    digests.set(file, { ...digestOf(file.fileName, file.text), text: file.text });
  return digests.get(file)!;
}

function survey(ts: Compiler, program: TypeScript.Program): Survey {
  const parts: unknown[] = [ts.version, { ...program.getCompilerOptions(), configFile: undefined }];
  const imports = new Map<File, File[]>();
  const ambient: File[] = [];
  for (const file of program.getSourceFiles()) {
    const { whole, outline } = digestOfFile(file);
    if (whole === outline && !file.fileName.includes("/node_modules/")) ambient.push(file);
    parts.push(file.fileName, file.impliedNodeFormat, outline);
    (program as unknown as Resolutions).forEachResolvedModule(({ resolvedModule }, name, mode) => {
      const target = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
      if (target) append(imports, file, target);
      parts.push(name, mode, target?.fileName);
    }, file);
  }
  return { common: fingerprint(JSON.stringify(parts)), imports, ambient };
}

/** Stands for all in the host's program that may shape a type in these files. It starts no checker. */
export function fingerprintOfTypes(ts: Compiler, program: TypeScript.Program, names: readonly string[]): string {
  const { common, imports, ambient } = memo(surveys, program, () => survey(ts, program));
  const files = new Set([...names.flatMap((name) => program.getSourceFile(name) ?? []), ...ambient]);
  for (const file of files) for (const imported of imports.get(file) ?? []) files.add(imported);
  return fingerprint(common + Array.from(files, (file) => digestOfFile(file).whole).join(""));
}
