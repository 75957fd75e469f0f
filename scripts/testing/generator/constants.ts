/** Constants: with constraints, with a cost, and in an order that is hard to see. */
import { call, type Code, code, joined } from "./code.ts";
import { closed, type Rule } from "./scope.ts";
import * as types from "./types.ts";
import { BOOL, generic, INT32, NAT, STRING } from "./types.ts";
import { convert, merge } from "./values.ts";

/** Values and functions with no annotation, local or not, each used at two number types. */
export const constrainedLet: Rule = (type, scope) => {
  const { choices, draft } = scope;
  const sum = (atoms: readonly string[], depth: number): string =>
    depth === 0
      ? choices.pick([...atoms, ...atoms, String(choices.between(0, 9))])
      : `(${sum(atoms, depth - 1)} ${choices.pick([..."+-*/%"])} ${sum(atoms, choices.between(0, depth - 1))})`;
  const [constant, table, scale, x] = ["c", "c", "g", "v"].map((prefix) => draft.name(prefix));
  const definitions = [
    [constant, `${constant} = ${sum([], 2)}`],
    [table, `${table} = [${sum([constant], 1)}, ${constant}]`],
    [scale, `${scale}(${x}) = ${x} + ${sum([x, constant], 2)}`],
  ];
  const shared = definitions.splice(0, choices.between(0, 3));
  for (const [name, text] of shared) draft.declare([name], `let ${text}`);
  const use = (): Code => {
    const number = scope.typeWhere(types.isNumber);
    const value = code`map(${scale}, ${scope.of(number)} :: ${table})`;
    return convert(generic("List", number), type, value, scope);
  };
  const body = merge(type, use(), use(), scope);
  return definitions.length === 0
    ? body
    : code`(let ${definitions.map(([, text]) => text).join("; ")} in ${body})`;
};

/** A constrained constant that is slow, or overflows a `nat`, and that the program may never come to use. */
export const costlyConstant = closed((type, scope) => {
  const { choices, draft } = scope;
  const [name, user] = [draft.name("c"), draft.name("f")];
  const isHuge = choices.chance(30);
  const value = isHuge ? "2000000000 * 2000000000" : "sum(List.range(1, 300))";
  draft.declare([name], `let ${name} = ${value}`);
  draft.declare([user], `fun ${user}(p : bool) : nat = if p then ${name} else 1`);
  // No optimiser knows what a checksum comes to.
  const never = 'checksum("a") == 0';
  const uses = choices.several(1, 2, () => call(user, isHuge || choices.chance(50) ? never : scope.of(BOOL)));
  return convert(NAT, type, joined(uses, " + "), scope);
});

/** A constrained constant that calls a method which calls JavaScript, used from several modules. */
export const loadedConstant = closed((type, scope) => {
  const { choices, draft } = scope;
  const [trait, table] = [draft.name("Trait"), draft.name("c")];
  const method = choices.chance(50) && draft.isFirst("from_text") ? "from_text" : draft.name("m");
  const loaded = `${method}("x")`;
  const [value, used] = choices.pick([
    [loaded, "int32"],
    [`(${loaded}, 'x')`, "(int32, char)"],
    [`Some(${loaded})`, "Option<int32>"],
  ]);
  draft.declare(
    [trait, method, table],
    `trait ${trait}<a> { ${method} : string -> a }
  instance ${trait}<int32> { fun ${method}(p) = weight(handle(checksum(p))) }
  let ${table} = ${value}`,
  );
  const readers = choices.several(2, 3, () => {
    const name = draft.name("c");
    draft.declare([name], `let ${name} = show(${table} : ${used})`);
    return name;
  });
  return convert(STRING, type, readers.join(" +++ "), scope);
});

/** A constant that needs a dictionary at run time, one of whose other methods needs a later constant. */
export const tangledConstants = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const [trait, item] = [draft.name("Trait"), draft.name("Data")];
  const [cost, limit, total] = [draft.name("m"), draft.name("m"), draft.name("walk")];
  const constants = choices.several(2, 3, () => draft.name("c"));
  const start = `${total}(${choices.pick([`Flat(${item}(1))`, `Deeper(Flat((${item}(1), ${item}(2))))`])})`;
  const definitions = [
    `trait ${trait}<a> { ${cost} : a -> int32; ${limit} : a -> int32 }`,
    `type ${item} = ${item}(int32)`,
    `instance ${trait}<(a, b)> { fun ${cost}((p, q)) = ${cost}(p) + ${cost}(q) fun ${limit}(_) = 0 }`,
    `instance ${trait}<${item}> { fun ${cost}(${item}(p)) = p ${choices.pick([`fun ${limit}(_) = ${constants.at(-1)}`, `let ${limit} = Coal.Combinators.always(${constants.at(-1)})`])} }`,
    `fold ${total} : Nest<a> -> int32 | Flat(p) => ${cost}(p) | Deeper(${total}(@r)) => r | _ => 0`,
    ...constants.map(
      (name, index) => code`let ${name} = ${constants[index - 1] ?? start} * 3 + ${top.small(INT32)}`,
    ),
  ];
  draft.declare([trait, item, limit], joined(choices.shuffled(definitions), ";\n  "));
  return convert(INT32, type, `${limit}(${item}(0))`, scope);
});
