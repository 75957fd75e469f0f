import type { ExportOptions } from "../exports.ts";
import { named, type Callable } from "../naming.ts";
import type { PlainType } from "./types.ts";

interface PlainOptions extends Pick<ExportOptions, "shortcut"> {
  readonly leave?: (type: PlainType, value: unknown) => unknown;
}

/**
 * Exports a function that takes all its arguments at once, and whose types are plain. `heading` is the name and then
 * the parameters' names, with spaces between. `describe` gives the parameters' types, and then the result's if there
 * is a `leave` for it. It waits for the first call, so loading a module costs little.
 */
export function exportPlain(
  heading: string,
  target: Callable,
  describe: () => PlainType[],
  { leave, shortcut }: PlainOptions = {},
): Callable {
  const [name, ...names] = heading.split(" ");
  let types: PlainType[] | undefined;
  let places: string[] | undefined;

  /** The first `checked` values came in earlier calls. A call with no arguments passes `undefined`. */
  function call(values: unknown[], checked: number): unknown {
    types ??= describe();
    places ??= types.map((_, at) => `${name}: argument ${at + 1}${names[at] ? ` (${names[at]})` : ""}`);
    const count = types.length - (leave ? 1 : 0);
    if (values.length > count) values.length = count;
    do values[checked] = types[checked](values[checked], places[checked]);
    while (++checked < values.length);
    if (checked < count) return (...more: unknown[]) => call([...values, ...more], checked);
    return handOut(target(...values));
  }

  const handOut: Callable = (value) =>
    leave ? leave((types ??= describe()).at(-1) as PlainType, value) : value;
  const general: Callable = (...values) => call(values, 0);
  return named(name, shortcut?.(general, handOut) ?? general);
}
