/** Sees whether a pass changed anything. A test's bundle wraps each pass in `watched`. */

/** The files of the passes that have changed some code since this was last cleared. */
export const fired = new Set<string>();

/** Leaves out the use counts, which are not code. */
const fingerprint = (tree: unknown): string =>
  JSON.stringify(tree, (_, value: unknown) => {
    if (typeof value === "bigint") return `${value}n`;
    return (value as { kind?: string } | null)?.kind === "local" ? "local" : value;
  });

/** A pass changes its first argument in place. */
export function watched(file: string, pass: (...args: unknown[]) => unknown, args: unknown[]): unknown {
  if (fired.has(file)) return pass(...args);
  const before = fingerprint(args[0]);
  const result = pass(...args);
  if (fingerprint(args[0]) !== before) fired.add(file);
  return result;
}
