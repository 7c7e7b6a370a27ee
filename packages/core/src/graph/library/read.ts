import path from "node:path";
import type { Text } from "../../diagnostics/catalogue";
import { libraryDataDamaged, libraryDoesNotMatch, libraryOfNewerFormat } from "../../diagnostics/texts/library";
import type { Disk } from "../../files/disk";
import { withoutExtension } from "../../files/extensions";
import { fieldsOf } from "../../base/json";
import type { ModuleFacts } from "../scan/module";
import { FORMAT_VERSION, hashOf, isSidecarData, sidecarPathOf } from "./format";

/** The source behind a JavaScript file, if it has a sidecar. One that cannot be used has a fault and no text. */
export function readLibraryModule(
  disk: Disk,
  file: string,
): Pick<ModuleFacts, "file" | "text" | "library"> | undefined {
  const sidecar = sidecarPathOf(file);
  const json = disk.text(sidecar);
  const javaScript = json === undefined ? undefined : disk.text(file);
  if (json === undefined || javaScript === undefined) return undefined;

  const shown = sidecar.split(`${path.sep}node_modules${path.sep}`).at(-1)!;
  const unusable = (fault: Text): ReturnType<typeof readLibraryModule> => ({
    file,
    text: "",
    library: { id: "", isPure: false, imports: [], sidecar, fault },
  });
  const data = fieldsOf(json);
  if (typeof data.version === "number" && data.version > FORMAT_VERSION) {
    return unusable(libraryOfNewerFormat(shown, data.version, FORMAT_VERSION));
  }
  if (!isSidecarData(data)) return unusable(libraryDataDamaged(shown));
  if (data.hash !== hashOf(javaScript)) return unusable(libraryDoesNotMatch(shown, path.basename(file)));
  const { version, id, extension, esm, pure, imports, source } = data;
  return {
    file: withoutExtension(file) + extension,
    text: source,
    library: { format: version, id, isPure: pure, imports, sidecar, wasModule: esm },
  };
}
