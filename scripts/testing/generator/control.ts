/** Bindings, branches, patterns, records and calls. */
import { call, type Code, code, joined } from "./code.ts";
import { type Rule, type Scope, type Variable } from "./scope.ts";
import { arrow, arrows, BOOL, isNumber, same, tuple, type Type, variantsOf } from "./types.ts";
import { convert, literal, merge } from "./values.ts";

/** An expression of the type that is sure to use the value. */
export function using(type: Type, value: Code, from: Type, scope: Scope): Code {
  const converted = scope.slot(type, convert(from, type, value, scope));
  const whole = scope.choices.oneOf(
    () => converted,
    () => merge(type, converted, scope.of(type), scope),
    () => merge(type, scope.of(type), converted, scope),
  );
  return scope.slot(type, whole);
}

/** An expression that is likely to use the new variables. */
export function bodyWith(type: Type, variables: readonly Variable[], scope: Scope): Code {
  const inner = scope.with(...variables);
  if (variables.length === 0 || scope.choices.chance(50)) return inner.of(type);
  const chosen = scope.choices.pick(variables);
  return using(type, chosen.name, chosen.type, inner);
}

export const conditional: Rule = (type, scope) =>
  code`(if ${scope.of(BOOL)} then ${scope.of(type)} else ${scope.of(type)})`;

/** A long number states its type, since nothing else may, and it would not fit the default. */
function literalPattern(type: Type, scope: Scope): Code | null {
  const text = literal(type, scope);
  return text !== null && /^-?\d{10,}$/.test(text) ? code`(${text} : ${type})` : text;
}

/** Adds the variables that it binds to `bound`; with null, it binds none. */
export function pattern(
  type: Type,
  scope: Scope,
  bound: Variable[] | null,
  canFail: boolean,
  depth = 2,
): Code {
  const { choices } = scope;
  const name = (): string => {
    if (!bound || choices.chance(20)) return "_";
    bound.push(scope.fresh(type));
    return bound.at(-1)!.name;
  };
  if (depth === 0 || choices.chance(depth === 2 ? 5 : 35)) return name();
  if (canFail && choices.chance(15)) {
    const [left, right] = [0, 1].map(() => pattern(type, scope, null, true, depth));
    return code`(${left} or ${right})`;
  }
  const variants = variantsOf(type);
  const text = canFail && (variants.length === 0 || choices.chance(50)) ? literalPattern(type, scope) : null;
  if (text !== null) return text;
  if (variants.length === 0 || (variants.length > 1 && !canFail)) return name();
  const { fields, write } = choices.pick(variants);
  const whole = write(fields.map((field) => pattern(field, scope, bound, canFail, depth - 1)));
  const alias = choices.chance(20) ? name() : "_";
  return alias === "_" ? whole : code`(${whole} as ${alias})`;
}

export const binding: Rule = (type, scope) => {
  const bound: Variable[] = [];
  const held = scope.anyType();
  const left = pattern(held, scope, bound, false);
  return code`(let ${left} = ${scope.of(held)} in ${bodyWith(type, bound, scope)})`;
};

/** Clauses that may fail, with guards, and then some that cover the rest. */
export function clauses(subject: Type, type: Type, scope: Scope): Code {
  const { choices } = scope;
  const lesser = scope.resized(scope.size * 0.7);
  const partial = choices.several(0, 3, () => {
    const bound: Variable[] = [];
    const left = pattern(subject, scope, bound, true);
    const body = (): Code => bodyWith(type, bound, lesser);
    if (choices.chance(65)) return code`| ${left} ${choices.chance(10) ? "otherwise " : ""}=> ${body()}`;
    const guards = choices.several(1, 2, () => code`when (${lesser.with(...bound).of(BOOL)}) => ${body()}`);
    return code`| ${left} ${joined(guards, " ")}${choices.chance(25) ? code` otherwise => ${body()}` : ""}`;
  });
  const variants = variantsOf(subject);
  const isWhole = variants.length === 0 || choices.chance(variants.length > 2 ? 80 : 30);
  const rest = (isWhole ? [{ fields: [subject], write: joined }] : variants).map(({ fields, write }) => {
    const bound: Variable[] = [];
    const left = write(fields.map((field) => pattern(field, scope, bound, false, 1)));
    return code`| ${left} => ${bodyWith(type, bound, lesser)}`;
  });
  return joined([...partial, ...rest], "\n    ");
}

export const matching: Rule = (type, scope) => {
  const subject = scope.choices.chance(25) ? tuple(scope.anyType(1), scope.anyType(1)) : scope.anyType();
  return code`(match(${scope.of(subject)}) { ${clauses(subject, type, scope)} })`;
};

/** An `or` whose sides bind one name at different places. */
export const eitherSide: Rule = (type, scope) => {
  const item = scope.typeWhere(isNumber);
  const found = scope.fresh(item);
  const [left, right] = [literalPattern(item, scope)!, literalPattern(item, scope)!];
  return code`(match(${scope.of(tuple(item, item))}) {
    | (${left}, ${found.name}) or (${found.name}, ${right}) => ${bodyWith(type, [found], scope)}
    | _ => ${scope.of(type)} })`;
};

/** Gives the arguments all at once, in groups, or through a pipe. */
export function applied(callee: Code, args: readonly Code[], { choices }: Scope): Code {
  if (args.length === 0) return callee;
  const split = choices.chance(65) ? 0 : choices.between(0, args.length - 1);
  if (split === 0) return call(callee, ...args);
  const partial = call(callee, ...args.slice(0, split));
  if (split === args.length - 1 && choices.chance(40)) return code`(${args[split]} |.${partial})`;
  return call(partial, ...args.slice(split));
}

export const callWithAny = (callee: Code, inputs: readonly Type[], scope: Scope): Code =>
  applied(
    callee,
    inputs.map((input) => scope.of(input)),
    scope,
  );

/** Calls a function in scope with any number of arguments, or reads a field. */
export const elimination: Rule = (type, scope) => {
  const { choices } = scope;
  const candidates = [...scope.draft.globals, ...scope.locals].filter(
    (variable) => variable.type.kind === "function" || variable.type.labels,
  );
  if (candidates.length === 0) return null;
  const chosen = choices.pick(candidates);
  let result = chosen.type;
  if (result.labels) {
    const index = choices.between(0, result.labels.length - 1);
    const label = result.labels[index];
    const read = choices.pick([`${chosen.name}.${label}`, `(${chosen.name} |. _.${label})`]);
    return using(type, read, result.parts[index], scope);
  }
  const args: Code[] = [];
  for (; result.kind === "function" && !same(result, type); result = result.parts[1])
    args.push(scope.of(result.parts[0]));
  return convert(result, type, applied(chosen.name, args, scope), scope);
};

export const application: Rule = (type, scope) => {
  const from = scope.choices.several(1, 3, () => scope.anyType(1));
  const args = from.map((argument) => scope.of(argument));
  return applied(scope.of(arrows(from, type)), args, scope);
};

export const localFunction: Rule = (type, scope) => {
  const inputs = scope.choices.several(1, 3, () => scope.fresh(scope.anyType(1)));
  const result = scope.choices.chance(60) ? type : scope.anyType();
  const inputTypes = inputs.map((input) => input.type);
  const defined = scope.fresh(arrows(inputTypes, result));
  const inner = scope.with(defined);
  const once = applied(
    defined.name,
    inputTypes.map((input) => inner.of(input)),
    scope,
  );
  return code`(let ${defined.name}(${scope.parameters(inputs)}) = ${bodyWith(result, inputs, scope)}
    in ${using(type, once, result, inner)})`;
};

export const composition: Rule = (type, scope) => {
  if (type.kind !== "function") return null;
  const [from, to] = type.parts;
  const middle = scope.anyType(1);
  return scope.choices.oneOf(
    () => code`(${scope.of(arrow(middle, to))} << ${scope.of(arrow(from, middle))})`,
    () => code`(${scope.of(arrow(from, middle))} >> ${scope.of(arrow(middle, to))})`,
    () => call(scope.of(arrow(middle, type)), scope.of(middle)),
  );
};

/** `r{ f = v }`, on the spot, as a section, or in a function that takes any record with those fields. */
function withFieldsReplaced(type: Type, value: Code, scope: Scope): Code {
  const { choices, draft } = scope;
  const indexes = choices.shuffled([...type.parts.keys()]).slice(0, choices.between(1, 2));
  const labels = indexes.map((index) => type.labels![index]);
  const braces = (values: readonly Code[]): Code =>
    code`{ ${joined(values.map((one, index) => code`${labels[index]} = ${one}`))} }`;
  return scope.let(type, value, (old, inner) => {
    const values = indexes.map((index, place) =>
      using(type.parts[index], `${old}.${labels[place]}`, type.parts[index], inner),
    );
    if (choices.chance(70))
      return choices.pick([code`${old}${braces(values)}`, code`({ x = ${old} } |. _.x${braces(values)})`]);
    const [name, inputs] = [draft.name("f"), labels.map((_, index) => `p${index}`)];
    draft.declare([name], code`fun ${name}(r, ${joined(inputs)}) = r${braces(inputs)}`);
    return call(name, old, ...values);
  });
}

/** Changes one field, in place or through a function that knows nothing of the others. */
export function updated(type: Type, value: Code, scope: Scope): Code {
  const index = scope.choices.between(0, type.parts.length - 1);
  const [label, field] = [type.labels![index], type.parts[index]];
  if (scope.choices.chance(50)) return withFieldsReplaced(type, value, scope);
  const [old, rest] = [scope.fresh(field), scope.draft.name("v")];
  const [left, change] = [code`{ ${label} = ${old.name} | ${rest} }`, bodyWith(field, [old], scope)];
  if (scope.choices.chance(50)) return code`(let ${left} = ${value} in { ${label} = ${change} | ${rest} })`;
  const name = scope.draft.name("set");
  scope.draft.declare([name], code`fun ${name}(f, { ${label} = old | rest }) = { ${label} = f(old) | rest }`);
  return code`${name}(fn(${scope.parameters([old])}) => ${change}, ${value})`;
}

export const update: Rule = (type, scope) => (type.labels ? updated(type, scope.of(type), scope) : null);
