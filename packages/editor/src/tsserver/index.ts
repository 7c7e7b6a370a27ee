import type TypeScript from "typescript";
import { decorate, offerFixes } from "./service";

/** tsserver enables a project's plugins again when its tsconfig changes, around the service that they gave before. */
const decorated = new WeakSet<TypeScript.server.Project>();

/** The plugin for tsserver: `"plugins": [{ "name": "inline-ts/editor" }]`. */
function editor({ typescript: ts }: { typescript: typeof TypeScript }): TypeScript.server.PluginModule {
  return {
    create(info) {
      const { project, languageService } = info;
      const hasTypes = project.projectService.serverMode === ts.LanguageServiceMode.Semantic;
      if (!hasTypes || decorated.has(project)) return languageService;
      decorated.add(project);
      offerFixes(ts);
      return decorate(ts, info);
    },
  };
}

export = editor;
