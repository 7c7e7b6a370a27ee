import { childrenOf, type Shape } from "../shape";

export interface Cycles {
  /** The shapes that contain themselves. */
  onCycle: Set<Shape>;
  /** Those, and all that contain one of them. */
  reachesCycle: Set<Shape>;
}

/** Tarjan's strongly connected components. */
export function findCycles(root: Shape): Cycles {
  const cycles: Cycles = { onCycle: new Set(), reachesCycle: new Set() };
  const open: Shape[] = [];
  const depths = new Map<Shape, number>();

  function visit(shape: Shape): number {
    const known = depths.get(shape);
    if (known !== undefined) return known;
    const depth = open.push(shape) - 1;
    depths.set(shape, depth);
    const children = childrenOf(shape);
    const lowest = children.reduce((low, child) => Math.min(low, visit(child)), Infinity);
    if (lowest < depth) return lowest;

    const isCycle = lowest === depth;
    const reaches = isCycle || children.some((child) => cycles.reachesCycle.has(child));
    for (const member of open.splice(depth)) {
      depths.set(member, Infinity);
      if (isCycle) cycles.onCycle.add(member);
      if (reaches) cycles.reachesCycle.add(member);
    }
    return Infinity;
  }

  visit(root);
  return cycles;
}
