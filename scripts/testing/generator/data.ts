/** Data types of the program's own, whose instances are derived. */
import { call, type Code, code, joined } from "./code.ts";
import { closed } from "./scope.ts";
import * as types from "./types.ts";
import { generic, isClosed, isPlain, list, partsOf, same, STRING, type Type } from "./types.ts";
import { convert } from "./values.ts";

/** A type with a parameter, which its fields may use, leave out, or put inside the type itself. */
export const derivedInstances = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const plainType = (): Type => top.typeWhere((candidate) => isPlain(candidate) && isClosed(candidate));
  const [name, argument, parameter] = [draft.name("Data"), plainType(), types.typeVariable("opaque", "a")];
  const self = generic(name, parameter);
  const field = (index: number): Type => {
    const recursive = index > 0 ? [self, list(self), types.record(["next"], [self])] : [];
    return choices.pick([parameter, parameter, list(parameter), plainType(), plainType(), ...recursive]);
  };
  const constructors = choices.several(1, 3, (index) => ({
    name: draft.name("Case"),
    fields: choices.several(0, 3, () => field(index)),
  }));
  const written = constructors.map(({ name, fields }) =>
    fields.length === 0 ? name : `${name}(${fields.map(({ text }) => text).join(", ")})`,
  );
  draft.declarations.push({
    words: [name, ...constructors.map((constructor) => constructor.name)],
    items: [name],
    code: `type ${self.text} = ${written.join(" | ")}`,
  });

  const valueOf = (wanted: Type, depth: number): Code => {
    if (!partsOf(wanted).some((part) => same(part, self)))
      return scope.small(types.replaceType(wanted, parameter, argument));
    if (wanted.kind === "List") return code`[${valueOf(self, depth)}]`;
    if (wanted.kind === "record") return code`{ next = ${valueOf(self, depth)} }`;
    const { name, fields } = depth === 0 ? constructors[0] : choices.pick(constructors);
    return fields.length === 0 ? name : call(name, ...fields.map((inner) => valueOf(inner, depth - 1)));
  };
  const [left, right] = [draft.name("v"), draft.name("v")];
  const questions = [
    `compare(${left}, ${right})`,
    `${left} == ${right}`,
    `${right} <= ${right}`,
    `[${left}]`,
  ];
  const report = code`(let ${left} : ${generic(name, argument)} = ${valueOf(self, 2)}; ${right} : ${generic(name, argument)} = ${valueOf(self, 1)}
    in show((${joined(choices.shuffled(questions).slice(0, 2))})))`;
  return convert(STRING, type, report, scope);
});

/** A number type that records how it was computed, so that any algebra done on it by the compiler shows. */
export const ownNumbers = closed((type, scope) => {
  const { choices, draft } = scope;
  const [name, user] = [draft.name("Data"), draft.name("f")];
  const joining = (operator: string): string =>
    `fun \`${operator}\`(${name}(p), ${name}(q)) = ${name}("(" +++ p +++ "${operator}" +++ q +++ ")")`;
  const converting = (from: string): string => `fun from_${from}(p) = ${name}(show(p) +++ "${from.at(-1)}")`;
  draft.declare(
    [name],
    `type ${name} = ${name}(string)
  instance Numeric<${name}> {
    ${[..."+-*"].map(joining).join("\n    ")}
    ${["int32", "int64", "bignum"].map(converting).join("\n    ")}
    fun negate(${name}(p)) = ${name}("-" +++ p)
  }`,
  );
  const atom = (): string => choices.pick(["p", "p", "0", "1", "(-1)", "2147483648", "9223372036854775808"]);
  const sum = (): string => `(${atom()} ${choices.pick([..."+-*"])} ${atom()})`;
  const body = choices.pick([
    `${sum()} * ${sum()} + ${atom()}`,
    `(fold(3 : nat) { | Zero => ${atom()} | Succ(@r) => ${choices.pick([`r + ${atom()}`, `${sum()} + r`])} })`,
    `(match(head([${atom()}, p])) { | Some(0) => ${sum()} | Some(1 or -1) => -p | _ => p ^ ${choices.between(0, 5)} })`,
    `sum([${sum()}, p]) - product([p, ${atom()}])`,
  ]);
  draft.declare([user], `fun ${user}(p) = ${body} - p`);
  return convert(
    STRING,
    type,
    `show((${user}(${name}("x")) : ${name}, ${user}(2 : bignum) : bignum))`,
    scope,
  );
});
