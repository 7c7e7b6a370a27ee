import type { InlinerHost } from "../api";
import type { ModuleView } from "../modules/view";
import type { Options } from "../options";
import type { TypeOracle } from "./oracle";

/** Answers questions about types for a whole build. Neither it nor an oracle loads TypeScript before a question. */
export interface TypeService {
  /** The oracle for one transform. */
  oracle(view: ModuleView): TypeOracle;
  /** Forgets what is cached about one file, or about all. Edits are noticed without it too. */
  invalidate(file?: string): void;
}

/** Creates the type service of one inliner. */
export function createTypeService(_options: Options, _host: InlinerHost): TypeService {
  const text = { code: "type-not-supported", message: "Types are not read yet.", help: "Remove the marker." } as const;
  return {
    oracle: () => ({
      bind: () => ({ ok: false, text }),
      markerCode: () => ({ ok: false, text }),
      memberAt: () => undefined,
      overriddenBy: () => undefined,
      checkOuterReturn: () => undefined,
    }),
    invalidate: () => {},
  };
}
