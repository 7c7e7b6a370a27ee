import { Scope } from "./scope.mjs";

/** One file of a program while it is written. Imports are added as they are needed. */
export class Module {
  imports = [];
  /** Declarations and statements, in order. */
  lines = [];
  exports = [];
  hasDefault = false;

  constructor(name, { globals, extension, dice, barrel }) {
    Object.assign(this, { name, dice, barrel });
    this.scope = new Scope(globals, { holdsVars: true });
    this.specifier = `"./${name}${extension.replace(/tsx?$/, "js")}"`;
  }

  /** Makes a function of another module callable here. */
  offer(binding, home) {
    let spelling;
    const spell = () => (spelling ??= this.#import(binding, home));
    this.scope.declare(binding.name, { ...binding, used: false, spell });
  }

  /** Makes the members of a family in another module usable here. Only the names that are used are imported. */
  offerFamily(family, home) {
    const imported = new Set();
    family.offer(this.scope, (name) => {
      if (imported.has(name)) return name;
      imported.add(name);
      const from = this.barrel?.(this, home) ?? home;
      this.imports.push(`import { ${home.#export(name)} } from ${from.specifier};`);
      return name;
    });
  }

  /** Makes a variable of another module readable here, as a live binding. */
  importVariable(name, binding, home) {
    const exported = `shared${this.dice.serial()}`;
    home.exports.push(`export { ${binding.name} as ${exported} };`);
    this.imports.push(`import { ${exported} as ${name} } from ${home.specifier};`);
    this.scope.declare(name, { writable: false, imported: true });
  }

  #import(binding, home) {
    const { name } = binding;
    const from = this.barrel?.(this, home) ?? home;
    const add = (clause, local) => this.imports.push(`import ${clause} from ${from.specifier};`) && local;
    const space = `ns${this.dice.serial()}`;
    const exported = home.#export(name);
    return this.dice.apply({
      namedImport: [5, () => add(`{ ${exported} }`, name)],
      renamedImport: [1, () => add(`{ ${exported} as ${name}x }`, `${name}x`)],
      namespaceImport: [1.5, () => add(`* as ${space}`, `${space}.${name}`)],
      defaultImport: [1, () => from === home && home.#exportDefault(name) && add(name, name)],
      renamedExport: [1, () => from.#forward(`{ ${name} as ${space} }`, home) && add(`{ ${space} as ${name} }`, name)],
      namespaceExport: [1, () => from.#forward(`* as ${space}`, home) && add(`{ ${space} }`, `${space}.${name}`)],
    });
  }

  #export(name) {
    const line = `export { ${name} };`;
    if (!this.scope.bindings.get(name)?.exported && !this.exports.includes(line)) this.exports.push(line);
    return name;
  }

  #exportDefault(name) {
    if (this.hasDefault) return false;
    this.exports.push(this.dice.pick([`export { ${name} as default };`, `export default ${name};`]));
    return (this.hasDefault = true);
  }

  #forward(clause, home) {
    return this !== home && this.exports.push(`export ${clause} from ${home.specifier};`);
  }

  text() {
    const body = [...this.lines, ...this.exports].filter(Boolean).join("\n");
    const markers = ["outer", "boundary"].filter((name) => new RegExp(`\\b${name}[.(]`).test(body));
    const marks = markers.length > 0 ? [`import { ${markers.join(", ")} } from "inline-ts";`] : [];
    return `${[...marks, ...this.imports, body].join("\n")}\n`;
  }
}
