/** Rules that add a top-level definition and use it. */
import { call, type Code, code, joined } from "./code.ts";
import { applied, bodyWith, clauses, using } from "./control.ts";
import { base, carried, count, evolved, foldable, foldClauses, step, subjectOf } from "./folds.ts";
import { parameters, type Rule, type Scope } from "./scope.ts";
import * as types from "./types.ts";
import { arrows, generic, INT32, isClosed, list, type Type, withClause } from "./types.ts";
import { convert, merge } from "./values.ts";

const callWithAny = (callee: Code, inputs: readonly Type[], scope: Scope): Code =>
  applied(
    callee,
    inputs.map((input) => scope.of(input)),
    scope,
  );

/** Generic in the type variables in scope, and perhaps in one more. Often used twice, to keep it a function. */
export const topFunction: Rule = (type, scope) => {
  const { choices, draft } = scope;
  const candidates = types.partsOf(type).filter((part) => types.isPlain(part) && isClosed(part));
  const actual = candidates.length > 0 && choices.chance(50) ? choices.pick(candidates) : null;
  const variable =
    actual && types.typeVariable(types.isNumber(actual) ? "numeric" : "opaque", draft.name("t"));
  const result = variable ? types.replaceType(type, actual, variable) : type;
  const witnesses = [...scope.witnesses.map((witness) => witness.type), ...(variable ? [variable] : [])];
  const top = scope.topLevel(witnesses.map((witness) => scope.fresh(witness))).resized(scope.size * 1.5);
  const own = choices.several(1, 3, () => top.fresh(top.anyType()));
  const inputs = [...top.witnesses, ...own];
  const name = draft.name("f");
  const body = bodyWith(result, own, top);
  draft.declare(
    [name],
    code`fun ${name}(${parameters(inputs)}) : ${result}${withClause(witnesses)} =\n    ${body}`,
  );
  const inputTypes = inputs.map((input) =>
    variable ? types.replaceType(input.type, variable, actual) : input.type,
  );
  if (scope.witnesses.length === 0) draft.globals.push({ name, type: arrows(inputTypes, type) });
  const once = (): Code => callWithAny(name, inputTypes, scope.resized(scope.size / 2));
  return choices.chance(40) ? merge(type, once(), once(), scope) : once();
};

/** Makes a rule of one that works only on types with no variables. */
const closed =
  (rule: (type: Type, scope: Scope, top: Scope) => Code): Rule =>
  (type, scope) =>
    isClosed(type) ? rule(type, scope, scope.topLevel()) : null;

function define(name: string, type: Type, text: Code, { draft }: Scope, isEager = false): void {
  draft.declare([name], text, isEager);
  draft.globals.push({ name, type });
}

export const topConstant = closed((type, scope, top) => {
  const [name, held] = [scope.draft.name("c"), top.anyType()];
  define(name, held, code`let ${name} : ${held} = ${top.of(held)}`, scope, true);
  return using(type, name, held, scope);
});

export const topClauses = closed((type, scope, top) => {
  const [name, subject] = [scope.draft.name("f"), top.anyType()];
  const whole = arrows([subject], type);
  define(name, whole, code`fun ${name} : ${whole}\n    ${clauses(subject, type, top)}`, scope);
  return call(name, scope.of(subject));
});

/** A function that knows one field of a record, adds another, and drops it again or keeps it. */
export const openRecord = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const actual = top.recordType(() => top.anyType(1));
  const index = choices.between(0, actual.parts.length - 1);
  const [label, field] = [actual.labels![index], top.fresh(actual.parts[index])];
  const [name, whole, rest, added] = ["f", "v", "v", "v"].map((prefix) => draft.name(prefix));
  const changed = code`{ ${label} = ${evolved(field.type, field.name, top.with(field))} | ${rest} }`;
  draft.declare(
    [name],
    code`fun ${name}({ ${label} = ${field.name} : ${field.type} | ${rest} } as ${whole}) =
    { added = ${bodyWith(type, [field], top)} | if ${top.with(field).of(types.BOOL)} then ${changed} else ${whole} }`,
  );
  const left = scope.fresh(actual);
  const body = merge(type, added, convert(actual, type, left.name, scope), scope);
  return code`(let { added = ${added} | ${left.name} } = ${name}(${scope.of(actual)}) in ${body})`;
});

export const topFold = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const subject = foldable(top, top.anyType(1));
  const extra = carried(type, top);
  const result = arrows(extra, type);
  const names = choices.several(1, 2, () => draft.name("walk"));
  const mark = (part: string): string =>
    choices.chance(20) ? `@${part}` : `${choices.pick(names)}(@${part})`;
  const folds = names.map(
    (name) => code`fold ${name} : ${subject} -> ${result}\n    ${foldClauses(subject, result, top, mark)}`,
  );
  draft.declare(names, joined(folds, "\n  "));
  return applied(names[0], [subjectOf(subject, scope), ...extra.map((input) => scope.of(input))], scope);
});

/** Two folds over two types, which call each other. */
export const mutualFolds = closed((type, scope, top) => {
  const { draft } = scope;
  const extra = carried(type, top);
  const result = arrows(extra, type);
  const [rose, roses, below, first, rest] = ["walk", "walk", "v", "v", "v"].map((prefix) =>
    draft.name(prefix),
  );
  const item = top.fresh(INT32);
  draft.declare(
    [rose, roses],
    code`fold ${rose} : Rose<int32> -> ${result}
    | Rose(${item.name}, ${roses}(@${below})) => ${step(result, [below], top.with(item))}
  fold ${roses} : List<Rose<int32>> -> ${result}
    | [] => ${base(result, top)}
    | ${rose}(@${first}) :: ${roses}(@${rest}) => ${step(result, [first, rest], top)}`,
  );
  const [x, soFar] = [draft.name("v"), draft.name("v")];
  const grown = code`reduce(fn(${x}, ${soFar}) => Rose(${x}, [Rose(${x} + 1, []), ${soFar}]), Rose(0, []), take(3, ${scope.of(list(INT32))}))`;
  return callWithAny(call(rose, grown), extra, scope);
});

/** Each level has another type, so its dictionaries cannot be known when compiling. */
export const polymorphicRecursion = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const variable = types.typeVariable("opaque", draft.name("t"));
  const [name, deeper, wider] = ["walk", "v", "v"].map((prefix) => draft.name(prefix));
  const [state, item, mark] = [top.fresh(variable), top.fresh(variable), top.fresh(INT32)];
  const inner = top.topLevel([state]);
  const pair = code`(${state.name}, ${inner.of(variable)})`;
  const marked = code`{ inner = ${state.name}, mark = ${inner.with(mark).of(INT32)} }`;
  draft.declare(
    [name],
    code`fold ${name} : Nest<${variable}> -> ${variable} -> ${type}${withClause([variable])}
    | Flat(${item.name}) => fn(${state.name}) => ${using(type, code`show((${item.name}, ${state.name}, ${item.name} < ${state.name}))`, types.STRING, inner.with(item))}
    | Deeper(${name}(@${deeper})) => fn(${state.name}) => ${step(type, [call(deeper, pair)], inner)}
    | Wider(${mark.name}, ${name}(@${wider})) => fn(${state.name}) => ${step(type, [call(wider, marked)], inner.with(mark))}`,
  );
  const actual = scope.typeWhere(types.isPlain);
  return scope.let(actual, scope.of(actual), (seed) => {
    const nest = (value: string, depth: number): string => {
      if (depth === 0) return `Flat(${value})`;
      return choices.chance(50)
        ? `Deeper(${nest(`(${value}, ${value})`, depth - 1)})`
        : `Wider(${depth}, ${nest(`{ inner = ${value}, mark = ${depth} }`, depth - 1)})`;
    };
    return call(name, nest(seed, choices.between(0, 3)), scope.of(actual));
  });
});

/** A trait with a parent, used through a stack of conditional instances that may be too deep to specialise. */
export const traits = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const [parent, child] = [draft.name("Parent"), draft.name("Child")];
  const [measure, blend, origin, tell, user] = ["m", "m", "m", "m", "f"].map((prefix) => draft.name(prefix));
  const ground = choices.pick([INT32, types.STRING, types.DOUBLE, types.NAT, types.BOOL]);
  const wrapper = choices.pick(["Option", "Box", "List"]);
  const wrap = (value: Code): Code =>
    wrapper === "List" ? code`[${value}]` : call(wrapper === "Box" ? "Box" : "Some", value);
  const [x, y, inner, note] = [top.fresh(ground), top.fresh(ground), top.fresh(INT32), draft.name("v")];
  const otherwise = (value: Code): Code => (wrapper === "Box" ? "" : code` | _ => ${value}`);
  const head = `${wrapper}<a>`;
  draft.declare(
    [parent, child, measure, blend, origin, tell, user],
    code`trait ${parent}<a> { ${measure} : a -> int32 }
  trait ${child}<a> with (${parent}<a>) { ${blend} : a -> a -> a; ${origin} : a; ${tell} : b -> a -> string with (Show<b>) }
  instance ${parent}<${ground}> { fun ${measure}(${x.name}) = ${using(INT32, x.name, ground, top.with(x))} }
  instance ${child}<${ground}> {
    fun ${blend}(${x.name}, ${y.name}) = ${merge(ground, x.name, y.name, top.with(x, y))}
    let ${origin} = ${ground.kind === "string" ? '"o"' : ground.kind === "bool" ? "true" : "2"}
    fun ${tell}(${note}, ${x.name}) = show((${note}, ${x.name}))
  }
  instance ${parent}<${head}> with (${parent}<a>) {
    fun ${measure}(p) = match(p) { | ${wrap("q")} => let ${inner.name} = ${measure}(q) in ${inner.name} + ${top.with(inner).small(INT32)}${otherwise("0")} }
  }
  instance ${child}<${head}> with (${child}<a>) {
    fun ${blend}(p, q) = match((p, q)) { | (${wrap("r")}, ${wrap("s")}) => ${wrap(`${blend}(s, r)`)}${otherwise("p")} }
    let ${origin} = ${wrap(origin)}
    fun ${tell}(n, p) = match(p) { | ${wrap("q")} => ${tell}([n], q)${otherwise("show(n)")} }
  }
  fun ${user}(p, n : nat) = fold(n, ${origin}) {
    | Zero => fn(q) => (${measure}(q), ${tell}(n, q)) | Succ(@r) => fn(q) => r(${blend}(q, p)) }`,
  );
  const depth = choices.chance(30) ? choices.between(12, 15) : choices.between(0, 3);
  const value = Array.from({ length: depth }).reduce<Code>(wrap, scope.of(ground));
  return convert(types.tuple(INT32, types.STRING), type, call(user, value, count(scope)), scope);
});

/** Values and functions with no annotation, local or not, each used at two number types. */
export const constrainedLet: Rule = (type, scope) => {
  const { choices, draft } = scope;
  const sum = (atoms: readonly string[], depth: number): string =>
    depth === 0
      ? choices.pick([...atoms, ...atoms, String(choices.between(0, 9))])
      : `(${sum(atoms, depth - 1)} ${choices.pick([..."+-*/%"])} ${sum(atoms, choices.between(0, depth - 1))})`;
  const [constant, table, scale, x] = ["c", "c", "f", "v"].map((prefix) => draft.name(prefix));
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
