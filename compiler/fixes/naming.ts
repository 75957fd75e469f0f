/** Names for the variables that a fix has to make up. */
import { type Type, unalias } from "../check/types.ts";
import { nameOf } from "../resolve/symbols.ts";
import { tokenize } from "../syntax/lexer.ts";

const usualNames = new Map(
  Object.entries({
    int32: "n",
    int64: "n",
    bignum: "n",
    nat: "n",
    float: "x",
    double: "x",
    string: "text",
    char: "letter",
    bool: "flag",
    List: "items",
  }),
);

export const snakeCase = (name: string): string => name.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase();

export function nameForType(type: Type): string {
  if (unalias(type).kind === "function") return "f";
  if (type.kind !== "named" && type.kind !== "alias") return "value";
  const name = usualNames.get(nameOf(type.id)) ?? snakeCase(nameOf(type.id));
  const isKeyword = tokenize(name).tokens.kinds[0] !== "<name>";
  return isKeyword ? "value" : name;
}

/** Numbers the names that repeat or are taken: `n, n, text` becomes `n1, n2, text`. */
export function distinctNames(wanted: readonly string[], taken: Iterable<string> = []): string[] {
  const used = new Set(taken);
  return wanted.map((base) => {
    const isRepeated = wanted.indexOf(base) !== wanted.lastIndexOf(base);
    let count = 1;
    let name = isRepeated ? `${base}1` : base;
    while (used.has(name)) name = `${base}${++count}`;
    used.add(name);
    return name;
  });
}
