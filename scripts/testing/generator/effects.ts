/** Monads, codata and machines. */
import { call, type Code, code, joined } from "./code.ts";
import { bodyWith, pattern } from "./control.ts";
import { count, evolved } from "./folds.ts";
import { type Rule, type Variable } from "./scope.ts";
import * as types from "./types.ts";
import { arrow, BOOL, generic, INT32, list, type Type, UNIT } from "./types.ts";
import { convert, merge } from "./values.ts";

export const doBlock: Rule = (type, scope) => {
  if (!types.isMonad(type)) return null;
  const { choices } = scope;
  const bound: Variable[] = [];
  const statements = choices.several(1, 3, () => {
    const inner = scope.with(...bound);
    const result = inner.anyType(1);
    const keyword = choices.pick(["let ", ""]);
    if (choices.chance(20))
      return code`${keyword}${pattern(result, scope, bound, false)} = ${inner.of(result)}`;
    if (choices.chance(10)) {
      const [input, defined] = [inner.fresh(INT32), inner.fresh(arrow(INT32, result))];
      bound.push(defined);
      return code`${keyword}${defined.name}(${inner.parameters([input])}) = ${bodyWith(result, [input], inner)}`;
    }
    if (type.kind === "IO" && choices.chance(50))
      return call("println", inner.of(inner.typeWhere(types.isPlain)));
    const action = inner.of(types.giving(type, result));
    return choices.chance(15) ? action : code`${pattern(result, scope, bound, false)} <- ${action}`;
  });
  const last = choices.chance(60)
    ? call("pure", bodyWith(type.parts[0], bound, scope))
    : bodyWith(type, bound, scope);
  return code`(do { ${joined([...statements, last], ";\n    ")} } : ${type})`;
};

export const monadic: Rule = (type, scope) => {
  const kind = scope.choices.pick(["Option", "List", "State", "Result"]);
  const monad = generic(kind, scope.anyType(1), ...(kind === "Result" ? [types.STRING] : []));
  if (!types.isMonad(type)) return convert(monad, type, doBlock(monad, scope)!, scope);
  const other = scope.anyType(1);
  const of = (result: Type): Type => types.giving(type, result);
  const each = (name: string, result: Type): Code => {
    const walk = call(
      `Coal.Monad.${name}`,
      scope.of(arrow(other, of(INT32))),
      code`take(3, ${scope.of(list(other))})`,
    );
    return call("map", scope.of(arrow(result, type.parts[0])), walk);
  };
  return scope.choices.oneOf(
    () => call("bind", scope.of(of(other)), scope.of(arrow(other, type))),
    () => call("ap", scope.of(of(arrow(other, type.parts[0]))), scope.of(of(other))),
    () => each("traverse", list(INT32)),
    () => each("for_each", UNIT),
  );
};

export const unfolding: Rule = (type, scope) => {
  const { choices, draft } = scope;
  const item = types.isClosed(type) && type.kind !== "IO" ? type : INT32;
  const top = scope.topLevel();
  const inputs = [top.fresh(top.anyType()), top.fresh(INT32)];
  const inner = top.with(...inputs);
  const state = (): Code => evolved(inputs[0].type, inputs[0].name, inner);
  const next = (): Code => code`(${state()}, ${inner.of(INT32)})`;
  const name = draft.name("ticker");
  const fields = code`Now = ${bodyWith(item, inputs, top)}, @Later = ${next()},
    @Skip = if ${inner.of(BOOL)} then None else Some(${next()}), @Feed = ${state()}`;
  draft.declare([name], code`unfold ${name}(${scope.parameters(inputs)}) : Ticker<${item}> { ${fields} }`);

  const ticker = generic("Ticker", item);
  const start = call(name, ...inputs.map((input) => scope.of(input.type)));
  const moves = choices.several(0, 3, () =>
    scope.lambda([ticker], (body, old) =>
      choices.oneOf<Code>(
        () => `${old}.Later`,
        () => code`${old}.Feed(${body.of(INT32)})`,
        () => `Option.with_default(${old}, ${old}.Skip)`,
      ),
    ),
  );
  const end = moves.reduce(
    (soFar, move) =>
      choices.chance(50) ? call(move, soFar) : call("Coal.Combinators.iterate", count(scope), move, soFar),
    start,
  );
  return convert(item, type, code`${end}.Now`, scope);
};

export const machine: Rule = (type, scope) => {
  const { choices } = scope;
  const process = (output: Type): Code => scope.of(generic("Process", output));
  const library = (name: string, ...args: Code[]): Code => call(`Codata.Machine.${name}`, ...args);
  const other = scope.anyType(1);
  if (type.kind === "List" && choices.chance(50)) {
    const stream = library("contramap_input", scope.of(arrow(UNIT, INT32)), process(type.parts[0]));
    return call("Codata.Stream.take", count(scope), stream);
  }
  const output = type.kind === "Process" ? type.parts[0] : type;
  if (output.kind === "IO") return null;
  const made = choices.oneOf(
    () =>
      library(
        "machine",
        scope.of(other),
        scope.of(types.arrows([INT32, other], other)),
        scope.of(arrow(other, output)),
      ),
    () => library("map_machine", scope.of(arrow(other, output)), process(other)),
    () =>
      library("map2_machine", scope.of(types.arrows([other, INT32], output)), process(other), process(INT32)),
    () => library("compose", process(INT32), process(output)),
    () => library("cons", scope.of(output), process(output)),
  );
  if (output !== type) return made;
  return library("observe", call("reduce", "Codata.Machine.receive", made, scope.of(list(INT32))));
};

/** A function that works in any monad and has no annotation, used in one or two. */
export const anyMonad: Rule = (type, scope) => {
  const { choices, draft } = scope;
  const name = draft.name("f");
  const body = choices.pick([
    "do { q <- p; r <- p; pure(q * 2 + r) }",
    "map(fn(q) => q + n, bind(p, fn(_) => p))",
    "fold(pack(n)) { | Zero => p | Succ(@r) => do { q <- r; s = q + 1; pure(s) } }",
    "fold(pack(n), 0) { | Zero => pure | Succ(@r) => fn(s) => bind(p, fn(q) => r(s * 3 + q)) }",
    "map(sum, Coal.Monad.traverse(fn(q) => map(`+`(q), p), [1, n]))",
    "let twice(f, q) = bind(f(q), f) in twice(fn(q) => ap(pure(`-`(q)), p), n)",
    "let r = pure(n) in Coal.Monad.join(map(fn(q) => if q > 2 then r else p, p))",
  ]);
  draft.declare([name], `fun ${name}(p, n : int32) = ${body}`);
  const monads = [
    generic("Option", INT32),
    list(INT32),
    generic("Result", INT32, types.STRING),
    generic("State", INT32),
  ];
  const uses = choices.several(1, 2, () => {
    const monad = choices.pick(monads);
    return convert(
      monad,
      type,
      code`(${name}(${scope.typed(monad)}, ${choices.between(0, 3)}) : ${monad})`,
      scope,
    );
  });
  return uses.reduce((left, right) => merge(type, left, right, scope));
};
