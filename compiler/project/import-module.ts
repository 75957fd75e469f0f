/**
 * `import()`, for code that is part of the command. That runs as a `vm.Script`, which cannot import,
 * so its bundle gets this function from `cli/launch.ts` in place of a copy of this file.
 */
export const importModule = <Exports>(specifier: string): Promise<Exports> => import(specifier);
