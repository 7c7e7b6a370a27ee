import { append } from "../../base/memo";
import type { Module } from "../scan/module";

interface Node {
  module: Module;
  /** The order of discovery, and this module's bit in `reach`. */
  index: number;
  /** The lowest index that it leads back to, while its cycle is still open. */
  low: number;
  /** Emptied once `reach` is known. */
  imports: Node[];
  /** One bit for each module that it reaches. The modules of a cycle share it. */
  reach?: Uint32Array;
}

/** A method name that more modules than this declare, such as `get`, is ignored: files would depend on most others. */
const MOST_NAMESAKES = 24;

/** Which modules a module imports at any depth, and the members that they declare. */
export class Reach {
  private readonly nodes = new Map<Module, Node>();
  private readonly withInlineMembers: Node[] = [];
  private readonly byMethodName = new Map<string, Node[]>();
  /** The modules that are not in `byMethodName` yet. Some hosts never ask for it. */
  private readonly unindexed: Node[] = [];

  /** `importsOf` says which imports count, and where they lead. */
  constructor(private readonly importsOf: (module: Module) => (Module | undefined)[]) {}

  /** `from` and all that it reaches. */
  modules(from: Module): Module[] {
    const start = this.explored(from);
    return reachedAmong(start, [...this.nodes.values()]);
  }

  leadsTo(from: Module, to: Module): boolean {
    return reaches(this.explored(from), this.explored(to));
  }

  modulesWithInlineMembers(from: Module): Module[] {
    return reachedAmong(this.explored(from), this.withInlineMembers);
  }

  /** The reached modules that seem to declare a method of one of these names, very common names aside. */
  modulesWithMethods(from: Module, names: Iterable<string>): Module[] {
    const start = this.explored(from);
    for (const node of this.unindexed.splice(0))
      for (const name of node.module.methodNames) append(this.byMethodName, name, node);
    const modules = new Set<Module>();
    for (const name of names) {
      const nodes = this.byMethodName.get(name);
      if (nodes && nodes.length <= MOST_NAMESAKES) for (const module of reachedAmong(start, nodes)) modules.add(module);
    }
    return [...modules];
  }

  /** Tarjan's search for cycles, with a stack of its own, since a chain of imports can be thousands long. */
  private explored(from: Module): Node {
    const known = this.nodes.get(from);
    if (known) return known;
    const open: Node[] = [];
    const path: { node: Node; rest: Module[] }[] = [];
    const enter = (module: Module): Node => {
      const targets = this.importsOf(module);
      const node = this.add(module);
      open.push(node);
      path.push({ node, rest: targets.filter((target) => target !== undefined) });
      return node;
    };
    const start = enter(from);
    while (path.length > 0) {
      const { node, rest } = path[path.length - 1];
      const next = rest.pop();
      if (next) {
        node.imports.push(this.nodes.get(next) ?? enter(next));
        continue;
      }
      path.pop();
      for (const imported of node.imports) if (!imported.reach) node.low = Math.min(node.low, imported.low);
      if (node.low === node.index) this.close(open.splice(open.lastIndexOf(node)));
    }
    return start;
  }

  private add(module: Module): Node {
    const node: Node = { module, index: this.nodes.size, low: this.nodes.size, imports: [] };
    this.nodes.set(module, node);
    if (module.marks.members.size > 0) this.withInlineMembers.push(node);
    this.unindexed.push(node);
    return node;
  }

  private close(cycle: Node[]): void {
    const reach = new Uint32Array((this.nodes.size + 31) >> 5);
    for (const { index, imports } of cycle) {
      reach[index >> 5] |= 1 << index;
      for (const { reach: part = [] } of imports) for (let i = 0; i < part.length; i++) reach[i] |= part[i];
    }
    for (const node of cycle) {
      node.reach = reach;
      node.imports.length = 0;
    }
  }
}

function reaches({ reach }: Node, { index }: Node): boolean {
  return index >> 5 < reach!.length && (reach![index >> 5] & (1 << index)) !== 0;
}

function reachedAmong(start: Node, nodes: Node[]): Module[] {
  return nodes.filter((node) => reaches(start, node)).map((node) => node.module);
}
