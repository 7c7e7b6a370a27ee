// Only an ES module can ask Node where an `import` leads.
export const resolve = (specifier: string): string => import.meta.resolve(specifier);
