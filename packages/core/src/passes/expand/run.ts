import type * as t from "@babel/types";
import type { Plan } from "../../analyze/check";
import type { InlineFunction } from "../../analyze/inline-functions";
import type { Compilation } from "../../analyze/compilation";
import type { Text } from "../../diagnostics/catalogue";
import type { Problem } from "../../diagnostics/diagnostic";
import { keyOf, type Span } from "../../diagnostics/span";
import type { Reason } from "../../diagnostics/texts/kept";
import { append } from "../../base/memo";
import { Imports } from "./imports";
import { writtenCallOf, type InlinedCall, type KeptCall } from "../../ir/inlined-at";
import { spanOf } from "../../syntax/module";
import type { Unit } from "../../ir/unit";
import type { Variable } from "../../syntax/variable";
import { Frame, type Context } from "./context";
import type { Bailouts } from "../../ir/bailouts";
import type { Making } from "./made-functions";
import type { Result } from "./results";

/** The state of one attempt at expanding a file. */
export class Run {
  readonly root: Frame;
  readonly imports: Imports;
  readonly problems: Problem[] = [];
  readonly inlinedCalls: InlinedCall[] = [];
  readonly boundaries: t.Node[] = [];
  readonly kept: KeptCall[];
  /** The functions that type checks share, by name. */
  readonly helpers = new Map<string, { variable: Variable; declaration?: t.Statement }>();
  /** The variables that something reads, and the copying that waits for a first read. */
  private readonly wanted = new Set<Variable>();
  private readonly waiting = new Map<Variable, { fn: InlineFunction; unit: Unit; copy(): void }[]>();
  private readonly due: (() => void)[] = [];
  /** Why each lambda that became a function did so. */
  readonly keptLambdas = new Map<t.Node, Reason>();
  /** The known values of the blocks that were pasted for `follow`. */
  readonly results = new Map<t.Node, Result>();
  readonly makings: Making[] = [];
  readonly unfusable = new Map<t.Node, Reason>();
  /** Where the latest copy of each tagged template stands. */
  readonly taggedTemplates = new Map<t.Node, InlinedCall | undefined>();
  /** The declarations that were copied because something read them. */
  readonly copiedOnDemand = new Map<Variable, InlineFunction>();
  unit!: Unit;
  /** The nodes and the yields pasted for the outermost call that is open. */
  pastedNodes = 0;
  pastedYields = 0;

  constructor(
    readonly compilation: Compilation,
    readonly plan: Plan,
    readonly bailouts: Bailouts,
  ) {
    this.root = new Frame(compilation.current.program, compilation.current, undefined);
    this.kept = [...plan.kept];
    this.imports = new Imports(compilation);
  }

  noteChange(): void {
    this.unit.isChanged = true;
  }

  /** A fault in another file's body is shown at the call that brought it here. `cure` is where to edit, if not at `at`. */
  report(cx: Context, text: Text, at: t.Node, cure?: Span): void {
    // The user did not ask for the calls inside a package, and can do nothing about them.
    if (cx.frame.module.source.package && text.code.endsWith("-not-inlined")) return;
    const chain: { name: string; span: Span }[] = [];
    for (let inlinedAt = cx.inBodyOf; inlinedAt; inlinedAt = inlinedAt.inBodyOf)
      chain.unshift({ name: inlinedAt.callee.name, span: inlinedAt.span });
    const isElsewhere = cx.inBodyOf && (cx.frame.module !== this.compilation.current || text.code.startsWith("type-"));
    const span = isElsewhere ? writtenCallOf(cx.inBodyOf!).span : spanOf(cx.frame.module, at);
    const isKept = text.code === "call-not-inlined" || text.code === "lambda-not-inlined";
    const cause = isKept ? `${keyOf(cure ?? spanOf(cx.frame.module, at))} ${text.message}` : undefined;
    this.problems.push({ text, span, chain, cause });
    if (!isKept) this.bailouts.noteError(cx.inlinedAt, text);
  }

  want(variable: Variable): void {
    this.wanted.add(variable);
    for (const { fn, unit, copy } of this.waiting.get(variable) ?? []) {
      this.copiedOnDemand.set(variable, fn);
      this.due.push(() => {
        this.unit = unit;
        copy();
      });
    }
    this.waiting.delete(variable);
  }

  copyIfWanted(variable: Variable, fn: InlineFunction, copy: () => void): void {
    append(this.waiting, variable, { fn, unit: this.unit, copy });
    if (this.wanted.has(variable)) this.want(variable);
  }

  /** Copies the declarations that are wanted, and gives the functions that are not. */
  finishDeclarations(): InlineFunction[] {
    for (const copy of this.due) copy();
    const unwanted = [...this.waiting.values()].flat();
    for (const { unit } of unwanted) unit.isChanged = true;
    return [...new Set(unwanted.map(({ fn }) => fn))];
  }
}
