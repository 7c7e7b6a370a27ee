import path from "node:path";
import type TypeScript from "typescript";
import { memo } from "../../base/memo";
import type { SourceText } from "../../diagnostics/span";
import { noChecker } from "../../diagnostics/texts/types";
import type { ModuleView } from "../../graph/view";
import type { Options } from "../../options/index";
import { TypeBailout } from "../bailout";
import type { Asker } from "../inputs/index";
import { Readings } from "../inputs/readings";
import { systemOf, type System } from "../inputs/system";
import { configFor, hasStrictNulls, type Config } from "./config";
import { filesBehind } from "./imports";
import { loadTypeScript, type Compiler } from "./load";
import { TypedProject } from "./project";
import { holds, typingOf, type Typing } from "./typing";

/** A checker holds tens of megabytes, and a monorepo has many projects. */
const MOST_PROJECTS = 8;

/** For the whole process, since a host may create an inliner for each file. The last used is last. */
const projects = new Map<Config, TypedProject>();
const projectsBesideProvided = new WeakMap<TypeScript.Program, TypedProject>();

function projectOf(ts: Compiler, config: Config): TypedProject {
  const project = projects.get(config) ?? new TypedProject(ts, config);
  projects.delete(config);
  projects.set(config, project);
  if (projects.size > MOST_PROJECTS) projects.delete(projects.keys().next().value!);
  return project;
}

function projectBeside(ts: Compiler, program: TypeScript.Program): TypedProject {
  return memo(projectsBesideProvided, program, () => {
    const [folder, options] = [program.getCurrentDirectory(), program.getCompilerOptions()];
    return new TypedProject(ts, { folder, options, rootNames: program.getRootFileNames() }, program);
  });
}

/** The checker as one transform sees it. It records the files that the answers depend on. */
export class TypeQueries {
  /** Whether the project's own settings keep `null` and `undefined` in types. Known after the first `typingWith`. */
  hasStrictNulls = true;
  readonly #sources = new Map<string, SourceText>();
  #typing: Typing | undefined;
  #system: System | undefined;

  constructor(
    readonly view: ModuleView,
    private readonly options: Options,
    private readonly asker: Asker,
  ) {}

  /** A typing with these sources and all earlier ones. It may differ from the last one, if that lacked any of them. */
  typingWith(...needed: SourceText[]): Typing {
    const added = [this.view.source, ...needed].filter((source) => !this.#sources.has(source.file));
    if (this.#typing && added.length === 0) return this.#typing;
    for (const source of added) this.#sources.set(source.file, source);
    for (const source of added) this.#provided(source);
    const sources = [...this.#sources.values()];
    const known = this.#typing;
    const typing = known && added.every((source) => holds(known, source)) ? known : this.#findTyping(sources);
    // An editor keeps its own program up to date and watches nothing for us, so it is spared the walk.
    const { host } = this.asker;
    if (!host.isEditor || typing.program !== host.typescript?.().program)
      for (const file of filesBehind(typing, sources)) this.dependOn(file);
    return (this.#typing = typing);
  }

  /** The host's own program, if it has this text. */
  providedTyping(source: SourceText): Typing | undefined {
    const provided = this.#provided(source);
    return provided && holds(provided, source) ? typingOf(provided.ts, provided.program) : undefined;
  }

  /** The object that the engine knows a file by. */
  sourceOf(file: string): SourceText | undefined {
    return this.#sources.get(path.normalize(file)) ?? this.view.sourceAt(path.normalize(file));
  }

  /** The disk, for what is read beside the program. The cached result depends on each of its answers. */
  systemFor({ ts, program }: Typing): System {
    if (this.#system) return this.#system;
    const readings = new Readings(this.asker.host);
    this.asker.use.readings.add(readings);
    return (this.#system = systemOf(ts, readings, program.getCurrentDirectory()));
  }

  dependOn({ fileName }: TypeScript.SourceFile): void {
    const file = path.normalize(fileName);
    // The view knows its own sources, and a library's is on no disk.
    if (!this.#sources.has(file)) this.view.dependOn(file);
  }

  /** The host's program, for questions about `source`. */
  #provided(source: SourceText): { ts: Compiler; program: TypeScript.Program } | undefined {
    const { host, use } = this.asker;
    if (host.typescript) use.askedOfHost.add(source.file);
    return host.typescript?.();
  }

  #findTyping(sources: SourceText[]): Typing {
    const provided = this.#provided(sources[0]);
    if (provided) {
      const { ts, program } = provided;
      this.hasStrictNulls = hasStrictNulls(ts, program.getCompilerOptions());
      if (this.hasStrictNulls && sources.every((source) => holds(provided, source))) return typingOf(ts, program);
      return projectBeside(ts, program).typingWith(sources, this.asker);
    }

    const cwd = this.asker.host.cwd ?? process.cwd();
    const ts = loadTypeScript(cwd);
    if (!ts) throw new TypeBailout(noChecker());
    const [config, files] = configFor(ts, this.view.source.file, this.options.tsconfig, cwd, this.asker);
    for (const file of files) this.view.dependOn(file);
    this.hasStrictNulls = hasStrictNulls(ts, config.options);
    return projectOf(ts, config).typingWith(sources, this.asker);
  }
}
