/** A built-in module, loaded when an action first needs it so that the runtime also loads in a browser. */
export function nodeModule<Module>(name: string): Module {
  const loaded = globalThis.process?.getBuiltinModule?.(name);
  if (!loaded) throw new Error(`This action needs Node's "${name}" module, which is not available here.`);
  return loaded as Module;
}

export const fileSystem = (): typeof import("node:fs") => nodeModule("fs");

export const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

export const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
