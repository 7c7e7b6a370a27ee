// The ways in which hosts use a session. Each gives a function that builds the project as it is now.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { AsyncSession, HostSession } from "../../dist/core/src/index.js";

async function compileAll({ sources, chosen }, compile) {
  const results = {};
  for (const file of sources) results[file] = await compile(fs.readFileSync(file, "utf8"), file, chosen.hints);
  return results;
}

function resolverOf(root, { chosen }) {
  const aliases = { "~values": chosen.hostAlias, "~types": chosen.hostTypes };
  return async (specifier) => aliases[specifier] && path.join(root, aliases[specifier]);
}

function withResolver(root, options, announce) {
  const session = new AsyncSession(options, { cwd: root });
  return (build) => {
    const resolver = resolverOf(root, build);
    announce(session, build);
    return compileAll(build, (code, file, hints) => session.compile(code, file, resolver, hints));
  };
}

/** As esbuild and Rollup: it says when a build starts and ends, and reads only the files that the record lacks. */
function withRecord(root, options) {
  const session = new AsyncSession(options, { cwd: root });
  return async (build) => {
    const resolver = resolverOf(root, build);
    session.startBuild("app");
    const results = await compileAll(build, async (text, file, hints) => {
      const known = await session.recall(file, resolver, hints);
      const { code = text, ...rest } = known ?? (await session.compile(text, file, resolver, hints));
      return [code, rest.map, rest.diagnostics, rest.dependencies.toSorted(), rest.measurement];
    });
    session.endBuild();
    return results;
  };
}

const CROWD = Array.from({ length: 8 }, (_, index) => `import "./absent${index}";`).join("");

const libraries = new Map();

function programOf(root) {
  const config = ts.getParsedCommandLineOfConfigFile(path.join(root, "tsconfig.json"), undefined, ts.sys);
  const host = ts.createCompilerHost(config.options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(root)) return getSourceFile(name, ...rest);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest));
    return libraries.get(name);
  };
  return ts.createProgram(config.fileNames, config.options, host);
}

export const HOSTS = {
  /** As Babel: it never says that anything has changed. */
  silent(root, options) {
    const session = new HostSession(options, { cwd: root });
    // In a small project, every transform would look at every file.
    session.transform(CROWD, path.join(root, "crowd.ts"));
    return (build) => compileAll(build, (...args) => session.transform(...args));
  },

  /** As webpack: it says when a build starts. */
  bundler: (root, options) => withResolver(root, options, (session) => session.invalidate()),

  recorder: withRecord,

  /** As a dev server: it names the files that were edited. */
  server: (root, options) =>
    withResolver(root, options, (session, { edited, isReshaped }) => {
      if (isReshaped) session.invalidate();
      else for (const file of edited) session.invalidate(file);
    }),

  /** As tsc: a new program and a new session for each build. */
  compiler: (root, options) => (build) => {
    const program = programOf(root);
    const session = new HostSession(options, { cwd: root, isFrozen: true, typescript: () => ({ ts, program }) });
    return compileAll(build, (...args) => session.transform(...args));
  },
};
