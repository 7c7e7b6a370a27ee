import { HostSession, OptionsError } from "@inline-ts/core";
import { pathOf } from "./compiled-files";
import { afterEachWrite } from "./emit";
import type { Program } from "./internals";

/** Writes, beside each JavaScript file, what other projects need to expand its inline functions. */
export function emitSidecars(program: Program, session: HostSession): void {
  if (program.getCompilerOptions().outFile) {
    throw new OptionsError("The option `library` needs a file for each module. Use `outDir` in place of `outFile`.");
  }
  afterEachWrite(program, ({ name, text, onError, files }, writeFile) => {
    if (!files || !/\.[cm]?jsx?$/.test(name)) return;
    const source = { file: pathOf(program, files[0]), text: files[0].text };
    const sidecar = session.sidecarOf(source, { file: name, text });
    if (sidecar) writeFile(sidecar.file, sidecar.text, false, onError, files);
  });
}
