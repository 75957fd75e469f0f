/** Operators, and the standard library's functions on numbers and text. */
import { call, code } from "./code.ts";
import type { Rule } from "./scope.ts";
import { BOOL, CHAR, INT32, isNumber, isPlain, list, NAT, STRING } from "./types.ts";

export const arithmetic: Rule = (type, scope) => {
  if (!isNumber(type)) return null;
  const { choices } = scope;
  const operand = (): ReturnType<typeof scope.of> => scope.of(type);
  if (choices.chance(70)) return code`(${operand()} ${choices.pick([..."++--**/%"])} ${operand()})`;
  if (choices.chance(50) && (type.kind === "float" || type.kind === "double"))
    return call(`Number.${choices.pick(["sqrt", "floor", "ceiling", "round"])}`, operand());
  return choices.oneOf(
    () => code`(-${operand()})`,
    () => code`(${operand()} ^ ${choices.chance(50) ? choices.between(0, 3) : code`(${scope.of(NAT)} % 4)`})`,
    () => call("Number.abs", operand()),
    () => call(choices.pick(["Number.min", "Number.max"]), operand(), operand()),
    () => call(`\`${choices.pick([..."+-*"])}\``, operand(), operand()),
  );
};

export const bits: Rule = (type, scope) => {
  if (type.kind !== "int32" && type.kind !== "int64") return null;
  const { choices } = scope;
  const named = (names: string): string => `Number.${choices.pick(names.split(" "))}`;
  return choices.oneOf(
    () => call(named("bit_and bit_or bit_xor gcd"), scope.of(type), scope.of(type)),
    () => call(named("shift_left shift_right shift_right_unsigned"), scope.of(NAT), scope.of(type)),
    () => call(named("bit_not"), scope.of(type)),
  );
};

export const logic: Rule = (type, scope) => {
  if (type.kind !== "bool") return null;
  const { choices } = scope;
  if (choices.chance(10)) return code`(!${scope.of(BOOL)})`;
  if (choices.chance(25)) return code`(${scope.of(BOOL)} ${choices.pick(["&&", "||"])} ${scope.of(BOOL)})`;
  const compared = scope.typeWhere(isPlain);
  const [left, right] = [scope.of(compared), scope.of(compared)];
  if (choices.chance(20))
    return code`(compare(${left}, ${right}) == ${choices.pick(["LessThan", "EqualTo", "GreaterThan"])})`;
  return code`(${left} ${choices.pick(["==", "!=", "<", "<=", ">", ">="])} ${right})`;
};

export const text: Rule = (type, scope) => {
  const { choices } = scope;
  if (type.kind === "nat") return call("String.length", scope.of(STRING));
  if (type.kind === "char")
    return choices.oneOf(
      () => call("Char.chr", scope.of(INT32)),
      () => code`Option.with_default(${scope.of(CHAR)}, String.head(${scope.of(STRING)}))`,
    );
  if (type.kind !== "string") return null;
  return choices.oneOf(
    () => code`(${scope.of(STRING)} ${choices.pick(["+++", "<>"])} ${scope.of(STRING)})`,
    () => call("show", scope.of(scope.typeWhere(isPlain))),
    () => call(`String.${choices.pick(["reverse", "tail", "to_upper", "trim"])}`, scope.of(STRING)),
    () => call(`String.${choices.pick(["take", "drop"])}`, scope.of(NAT), scope.of(STRING)),
    () => call("String.cons", scope.of(CHAR), scope.of(STRING)),
    () => call("String.from_list", scope.of(list(CHAR))),
    () => call("String.intercalate", scope.of(STRING), scope.of(list(STRING))),
  );
};
