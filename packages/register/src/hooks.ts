// The synchronous module hooks of Node 22.15 and later, which the types of Node 20 do not have.
import Module from "node:module";

export interface Loaded {
  format?: string;
  source?: string | ArrayBuffer | Uint8Array | null;
}

interface Context {
  parentURL?: string;
  importAttributes?: { type?: string };
}

type Hook<Result> = (name: string, context: Context, next: (name: string, context: Context) => Result) => Result;

export interface Hooks {
  load: Hook<Loaded>;
  resolve: Hook<{ url: string }>;
}

export const { registerHooks } = Module as { registerHooks?: (hooks: Partial<Hooks>) => { deregister(): void } };
