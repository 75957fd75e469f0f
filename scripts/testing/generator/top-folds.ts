/** Top-level folds: plain, mutual, polymorphic, and generic ones that are named in patterns. */
import { call, type Code, code, joined } from "./code.ts";
import { applied, callWithAny, using } from "./control.ts";
import { base, carried, foldable, foldClauses, step, subjectOf } from "./folds.ts";
import { closed, type Scope } from "./scope.ts";
import * as types from "./types.ts";
import { arrows, generic, INT32, list, STRING, withClause } from "./types.ts";
import { convert } from "./values.ts";

export const topFold = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const subject = foldable(top, top.anyType(1));
  const extra = carried(type, top);
  const result = arrows(extra, type);
  const names = choices.several(1, 2, () => draft.name("walk"));
  const mark = (part: string): string =>
    choices.chance(20) ? `@${part}` : `${choices.pick(names)}(@${part})`;
  const folds = names.map(
    (name) =>
      code`fold ${name}${scope.annotation(types.arrow(subject, result))}\n    ${foldClauses(subject, result, top, mark)}`,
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
  const tree = generic("Rose", INT32);
  draft.declare(
    [rose, roses],
    code`fold ${rose}${scope.annotation(types.arrow(tree, result))}
    | Rose(${item.name}, ${roses}(@${below})) => ${step(result, [below], top.with(item))}
  fold ${roses}${scope.annotation(types.arrow(list(tree), result))}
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
  const [name, deeper, wider, same] = ["walk", "v", "v", "v"].map((prefix) => draft.name(prefix));
  const [state, item, mark] = [top.fresh(variable), top.fresh(variable), top.fresh(INT32)];
  const inner = top.topLevel([state]);
  const pair = code`(${state.name}, ${inner.of(variable)})`;
  const marked = code`{ inner = ${state.name}, mark = ${inner.with(mark).of(INT32)} }`;
  draft.declare(
    [name],
    code`fold ${name} : Nest<${variable}> -> ${variable} -> ${type}${withClause([variable])}
    | Flat(${item.name}) => fn(${state.name}) => ${using(type, code`show((${item.name}, ${state.name}, ${item.name} < ${state.name}))`, types.STRING, inner.with(item))}
    | Deeper(${name}(@${deeper})) => fn(${state.name}) => ${step(type, [call(deeper, pair)], inner)}
    | Wider(${mark.name}, ${name}(@${wider})) => fn(${state.name}) => ${step(type, [call(wider, marked)], inner.with(mark))}
    | Same(@${same}) => ${same}
    | Empty => fn(_) => ${top.small(type)}`,
  );
  const actual = scope.typeWhere(types.isPlain);
  return scope.let(actual, scope.of(actual), (seed) =>
    call(name, nest(seed, choices.between(0, 3), scope), scope.of(actual)),
  );
});

/** Mutual folds with no type of their own, generic in a number, which name their type variables alike. */
export const inferredFolds = closed((type, scope) => {
  const { choices, draft } = scope;
  const [rose, roses] = [draft.name("walk"), draft.name("walk")];
  const operator = (): string => choices.pick([..."+-*/"]);
  const named = (variable: string): string => (choices.chance(30) ? `${variable} : a` : variable);
  const node = choices.pick([`n ${operator()} p`, `if n > 2 then p else n + p`, `p ${operator()} 2 + n`]);
  const label = choices.chance(50)
    ? `match(t) { | Rose((_, ${named("q")}), _) => n + r }`
    : `n ${operator()} r`;
  draft.declare(
    [rose, roses],
    `fold ${rose} | Rose((p, _), ${roses}(@n)) as t => let _ = match(t) { | Rose((${named("q")}, _), _) => q } in ${node}
  fold ${roses} | [] => 1 | (${rose}(@n) as t) :: ${choices.pick([`${roses}(@r)`, "@r"])} => ${label}`,
  );
  const number = scope.typeWhere(types.isNumber);
  const tree = (depth: number): Code =>
    code`Rose((${scope.small(number)}, 'x'), [${joined(choices.several(0, depth, () => tree(depth - 1)))}])`;
  return convert(number, type, call(rose, tree(2)), scope);
});

/** The sides of an `or` give one name by different folds, or by one fold at different types. */
export const foldedEitherSide = closed((type, scope) => {
  const { choices, draft } = scope;
  const [left, right] = choices.shuffled(types.NUMBERS).map(list);
  const helpers = choices.several(1, 2, () => {
    const name = draft.name("walk");
    const item = choices.pick(["p / 2", "p * p", "0 - p", "[p]", "p < 3"]);
    draft.declare([name], `fold ${name} | [] => "" | p :: @r => show(${item}) +++ r`);
    return name;
  });
  const name = draft.name("walk");
  const side = (constructor: string): string => `${constructor}(${choices.pick(helpers)}(@s))`;
  const guard = choices.chance(30) ? ' when (s > "3") => s +++ s otherwise' : "";
  const subject = generic("Result", left, right);
  draft.declare(
    [name],
    code`fold ${name}${scope.annotation(types.arrow(subject, STRING))} | ${side("Ok")} or ${side("Err")}${guard} => s`,
  );
  return convert(STRING, type, call(name, scope.typed(subject)), scope);
});

/** Polymorphic recursion with no constraints: an argument has one type at the top, and others further down. */
export const changingArgument = closed((type, scope) => {
  const { choices, draft } = scope;
  const name = draft.name("walk");
  const self = (): string => (choices.chance(85) ? `${name}(@r)` : "@r");
  draft.declare(
    [name],
    code`fold ${name} : Nest<a> -> a -> (a -> ${type}) -> ${type}
    | Empty => fn(s, k) => k(s)
    | Flat(p) => fn(s, k) => k(${choices.pick(["s", "p"])})
    | Same(${choices.pick([`${name}(@r)`, "@r"])}) => fn(s, k) => r(s, k)
    | Deeper(${self()}) => fn(s, k) => r((s, s), fn((p, q)) => k(${choices.pick(["p", "q"])}))
    | Wider(n, ${self()}) => ${choices.pick(["fn(s, k) => k(s)", "fn(s, k) => r({ inner = s, mark = n }, fn(p) => k(p.inner))"])}`,
  );
  const actual = scope.anyType(1);
  const finish = scope.lambda([actual], (inner, value) => using(type, value, actual, inner));
  return scope.let(actual, scope.of(actual), (seed) =>
    call(name, nest(seed, choices.between(0, 3), scope), seed, finish),
  );
});

/** A small value whose type doubles in size at each of many levels. */
export const doublingType = closed((type, scope) => {
  const { choices, draft } = scope;
  const name = draft.name("walk");
  const layer = choices.pick(["Deeper(r)", "Same(Deeper(r))", "Wider(1, r)"]);
  draft.declare([name], `fold ${name} : nat -> Nest<a> | Zero => Empty | Succ(${name}(@r)) => ${layer}`);
  const built = (): string => `(${name}(${choices.pick([2, 13, 40])}) : Nest<int32>)`;
  const question = choices.pick([built(), `${built()} == ${built()}`, `${built()} < ${built()}`]);
  return convert(STRING, type, call("show", question), scope);
});

function nest(value: string, depth: number, scope: Scope): string {
  if (depth === 0) return `Flat(${value})`;
  return scope.choices.oneOf(
    () => `Same(${nest(value, depth - 1, scope)})`,
    () => `Deeper(${nest(`(${value}, ${value})`, depth - 1, scope)})`,
    () => `Wider(${depth}, ${nest(`{ inner = ${value}, mark = ${depth} }`, depth - 1, scope)})`,
  );
}
