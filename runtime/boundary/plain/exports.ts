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
  const handOut: Callable = (value) => {
    if (!leave) return value;
    types ??= describe();
    return leave(types[types.length - 1], value);
  };

  /** The values `given` in earlier calls have been checked. A call with no arguments passes `undefined`. */
  const awaiting =
    (given: unknown[]): Callable =>
    (...more) => {
      types ??= describe();
      places ??= types.map((_, at) => `${name}: argument ${at + 1}${names[at] ? ` (${names[at]})` : ""}`);
      const count = types.length - (leave ? 1 : 0);
      const values = given.length > 0 ? [...given, ...more] : more;
      let index = given.length;
      do {
        values[index] = types[index](values[index], places[index]);
        index++;
      } while (index < count && index < values.length);
      if (index < count) return awaiting(values);
      // A spread costs more than all the rest of a short call.
      if (count === 1) return handOut(target(values[0]));
      return handOut(count === 2 ? target(values[0], values[1]) : target(...values.slice(0, count)));
    };

  const general = awaiting([]);
  return named(name, shortcut?.(general, handOut) ?? general);
}
