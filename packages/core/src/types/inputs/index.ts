// What the checker's answers were made from, in a form that can be checked without a checker.
import type { InlinerHost } from "../../api";
import { fingerprint } from "../../base/fingerprint";
import { memo } from "../../base/memo";
import type { Store } from "../../files/cache/store";
import { fingerprintOfTypes } from "./provided";
import { outlineOf, Readings, wholeOf, type Reading } from "./readings";
import { Versions } from "./versions";

/** What one transform has used. */
export interface TypeUse {
  /** Those of the programs of our own, and of their tsconfigs. */
  readings: Set<Readings>;
  /** The files whose types were asked of the host's program. */
  askedOfHost: Set<string>;
}

/** The transform that asks about types. */
export interface Asker {
  host: InlinerHost;
  /** That of the graph: another object whenever files may have been edited. */
  epoch: object;
  use: TypeUse;
}

/** A `TypeUse` as plain data. */
export interface TypeRecord {
  /** Keys in the store, since all the files that ask one checker share its readings. */
  readings: string[];
  provided?: { files: string[]; fingerprint: string };
}

/** Whether each text that has been looked at still declares the same. */
export type Verdicts = Map<Reading, boolean>;

/** Stored readings whose outlines all hold. */
interface Checked {
  texts: Map<string, Reading>;
  ofHost: Reading[];
}

export class TypeInputs {
  private readonly present: Readings;
  private readonly versions = new Versions();
  private readonly keys = new WeakMap<readonly Reading[], string>();
  private readonly checked = new WeakMap<object, Map<string, Checked | undefined>>();

  constructor(
    private readonly store: Store,
    private readonly host: InlinerHost,
  ) {
    this.present = new Readings(host);
  }

  record({ readings, askedOfHost }: TypeUse): TypeRecord | undefined {
    if (readings.size === 0 && askedOfHost.size === 0) return undefined;
    const files = [...askedOfHost];
    return {
      readings: Array.from(readings, (each) => this.keep(each)),
      provided: files.length > 0 ? { files, fingerprint: this.fingerprintOfProvided(files) } : undefined,
    };
  }

  /** Of the files `behind` the questions every declaration counts, and of the others only the outline. */
  stillHold(
    { readings, provided }: TypeRecord,
    behind: readonly string[],
    epoch: object,
    verdicts?: Verdicts,
  ): boolean {
    if (provided && provided.fingerprint !== this.fingerprintOfProvided(provided.files)) return false;
    const known = memo(this.checked, epoch, () => new Map<string, Checked | undefined>());
    const isSame = (reading: Reading): boolean => this.isSame(reading);
    const holds = (text: Reading | undefined): boolean =>
      !text || (verdicts ? memo(verdicts, text, () => isSame(text)) : isSame(text));
    return readings.every((key) => {
      const checked = memo(known, key, () => this.check(key));
      // All are asked, so that a host that resolves asynchronously gets its questions at once.
      const areAnswersSame = checked?.ofHost.map(isSame).every(Boolean);
      return areAnswersSame && behind.every((file) => holds(checked!.texts.get(file)));
    });
  }

  private isSame([probe, found]: Reading): boolean {
    const [then, now] = [found, this.peek([probe, found])].map(wholeOf);
    return then === now || (probe[0] === "text" && this.versions.declareTheSame(probe[1], then, now));
  }

  private peek(reading: Reading): Reading[1] {
    const [[, file], found] = [reading[0], this.present.peek(reading)];
    if (typeof found !== "string") this.versions.add(file, found.whole, this.present.texts.get(file)!.text);
    return found;
  }

  private keep({ all, texts }: Readings): string {
    const key = memo(this.keys, all, () => {
      for (const [file, { text, digest }] of texts) this.versions.add(file, digest.whole, text);
      return `readings ${fingerprint(JSON.stringify(all))}`;
    });
    if (!this.store.get(key)) this.store.set(key, all);
    return key;
  }

  private check(key: string): Checked | undefined {
    const readings = this.store.get<Reading[]>(key);
    if (!readings) return undefined;
    const checked: Checked = { texts: new Map(), ofHost: [] };
    for (const reading of readings) {
      const [probe, found] = reading;
      if (probe[0] === "resolve") checked.ofHost.push(reading);
      else if (outlineOf(this.peek(reading)) !== outlineOf(found)) return undefined;
      if (probe[0] === "text") checked.texts.set(probe[1], reading);
    }
    return checked;
  }

  private fingerprintOfProvided(files: readonly string[]): string {
    const { ts, program } = this.host.typescript!();
    return fingerprintOfTypes(ts, program, files);
  }
}
