import { createRequire } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { otherTransformersOf, type Compiler, type PluginEntry } from "@inline-ts/ts-transformer/program";
import { UsageError } from "../exit";

type Factory = TypeScript.TransformerFactory<TypeScript.SourceFile>;
type Stage = "before" | "after" | "afterDeclarations";
type Made = Factory | Partial<Record<Stage, Factory | Factory[]>>;
type Plugin = (...args: unknown[]) => Made;

const STAGES: Stage[] = ["before", "after", "afterDeclarations"];

/** Runs the tsconfig's other source transformers as ts-patch would. One that only ts-patch can run is refused. */
export function addOtherTransformers(ts: Compiler, program: TypeScript.Program, root: string): void {
  const entries = otherTransformersOf(program.getCompilerOptions());
  if (entries.length === 0) return;
  const plugins = entries.map((entry) => ({ entry, plugin: load(entry, root) }));
  const { emit } = program;
  program.emit = (target, writeFile, cancellation, emitOnly, given, ...more) => {
    const diagnostics: TypeScript.Diagnostic[] = [];
    const extras = {
      ts,
      library: "tsc",
      diagnostics,
      addDiagnostic: (diagnostic: TypeScript.Diagnostic) => diagnostics.push(diagnostic),
      removeDiagnostic: (index: number) => void diagnostics.splice(index, 1),
    };
    const made = plugins.map(({ entry, plugin }) => {
      const result = callPlugin(plugin, entry, program, extras);
      return typeof result === "function" ? { [stageOf(entry)]: result } : result;
    });
    const transformers = Object.fromEntries(
      STAGES.map((stage) => [stage, [...made.flatMap((each) => each[stage] ?? []), ...(given?.[stage] ?? [])]]),
    );
    const result = emit(target, writeFile, cancellation, emitOnly, transformers, ...more);
    return { ...result, diagnostics: [...result.diagnostics, ...diagnostics] };
  };
}

function stageOf({ after, afterDeclarations }: PluginEntry): Stage {
  return after ? "after" : afterDeclarations ? "afterDeclarations" : "before";
}

function callPlugin(plugin: Plugin, entry: PluginEntry, program: TypeScript.Program, extras: object): Made {
  const { transform, after, afterDeclarations, name, type, transformProgram, ...config } = entry;
  switch (type) {
    case "config":
      return plugin(config);
    case "compilerOptions":
      return plugin(program.getCompilerOptions(), config);
    case "checker":
      return plugin(program.getTypeChecker(), config);
    case "raw":
      return (context) => plugin(context, program, config) as unknown as TypeScript.Transformer<TypeScript.SourceFile>;
    default:
      return plugin(program, config, extras);
  }
}

function load(entry: PluginEntry, root: string): Plugin {
  const { transform = "", transformProgram, type } = entry;
  const refuse = (why: string): UsageError => new UsageError(`Cannot run the transformer "${transform}": ${why}.`);
  if (transformProgram || type === "ls" || /\.[cm]?ts$/.test(transform)) {
    throw refuse("the command runs only source transformers written in JavaScript. Build this project with tspc");
  }
  let exported: Plugin | Record<string, unknown>;
  try {
    exported = createRequire(path.join(root, "tsconfig.json"))(transform);
  } catch (error) {
    throw refuse(String((error as Error).message).split("\n")[0]);
  }
  const name = String(entry.import ?? "default");
  const plugin =
    typeof exported === "function" && name === "default" ? exported : (exported as Record<string, unknown>)[name];
  if (typeof plugin !== "function") throw refuse(`it exports no function "${name}"`);
  return plugin as Plugin;
}
