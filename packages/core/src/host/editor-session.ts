import type { FileHints, InlinerHost } from "../api";
import type { Diagnostic } from "../diagnostics/diagnostic";
import type { TransformResult } from "../driver/result";
import { realPathOf } from "../files/disk";
import type * as Calls from "../measure/call-at";
import { readOptions, type InlineOptions } from "../options/index";
import { hasAnyTag } from "../policy/filter";
import { HostSession } from "./session";

/** The graph keeps every version of a file that it is given, until it starts anew. */
const MOST_EDITS_HELD = 100;

/**
 * The engine for an editor or a linter, which asks about text that is being typed and emits nothing.
 *
 * After an edit, the engine works out anew how all files import one another, which is too slow for a keystroke. So if
 * the host `reportsEdits`, the engine goes on seeing a file's old text until another file's result depends on it.
 */
export class EditorSession {
  private readonly session: HostSession;
  /** The texts that the engine has seen. */
  private readonly seen = new Map<string, string | undefined>();
  /** The files whose edits it has not been told of. */
  private readonly heldBack = new Set<string>();
  private editsHeld = 0;

  constructor(
    options: InlineOptions | undefined,
    private readonly host: InlinerHost,
  ) {
    const readFile = (file: string): string | undefined => {
      if (!this.heldBack.has(file)) this.seen.set(file, host.readFile?.(file));
      return this.seen.get(file);
    };
    const ofEditor = { ...readOptions(options), report: false, budget: undefined, cache: false };
    this.session = new HostSession(ofEditor, { ...host, readFile, isEditor: true });
  }

  /** Notes that the file at a real path was edited, or that any may have come or gone. */
  invalidate(file?: string): void {
    if (file !== undefined && this.host.reportsEdits && this.seen.has(file)) {
      this.heldBack.add(file);
      if (++this.editsHeld > MOST_EDITS_HELD) this.release();
    } else {
      if (file === undefined) this.heldBack.clear();
      this.session.invalidate(file);
    }
  }

  /** The errors and warnings of a file, one for each place, and each with its `fix` if it has one. */
  diagnose(code: string, file: string): Diagnostic[] {
    return this.transform(code, file)?.diagnostics.filter(({ severity }) => severity !== "info") ?? [];
  }

  /** Those diagnostics that touch a range of the file. */
  diagnosticsAt(code: string, file: string, start: number, end = start): Diagnostic[] {
    return this.diagnose(code, file).filter((one) => one.file === file && one.start <= end && start <= one.end);
  }

  /** What becomes of the call whose name is at an offset. A file with a syntax error has no answer. */
  callAt(code: string, file: string, offset: number): Calls.CallInfo | undefined {
    const measurement = this.transform(code, file, { needsMeasurement: true })?.measurement;
    return (
      measurement && (require("../measure/call-at") as typeof Calls).callAt({ file, text: code }, measurement, offset)
    );
  }

  private transform(code: string, file: string, hints?: FileHints): TransformResult | undefined {
    if (!this.session.includes(file)) return undefined;
    const compile = (needsDependencies: boolean): TransformResult =>
      this.session.transform(code, file, { ...hints, needsMap: false, needsDependencies });
    const self = realPathOf(file);
    const others = new Set([...this.heldBack].filter((other) => other !== file && other !== self));
    if (others.size === 0) return compile(false);
    // To try with an old body would cost a checker of its own, as the host's has the new one.
    const result = [...others].some((other) => hasAnyTag(this.seen.get(other) ?? "")) ? undefined : compile(true);
    if (result && !result.dependencies.some((other) => others.has(other))) return result;
    this.release();
    return compile(false);
  }

  private release(): void {
    const files = [...this.heldBack];
    this.heldBack.clear();
    this.editsHeld = 0;
    for (const file of files) this.session.invalidate(file);
  }
}
