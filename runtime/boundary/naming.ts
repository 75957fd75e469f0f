export type Callable = (...values: unknown[]) => unknown;

/** Gives an export its Coal name, which no minifier changes. */
export const named = (name: string, wrapper: Callable): Callable =>
  Object.defineProperty(wrapper, "name", { value: name });
