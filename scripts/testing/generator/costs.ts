/** Programs that are cheap only if results are shared, and just large enough for repeated work to stand out. */
import { call, type Code, code, joined } from "./code.ts";
import { using } from "./control.ts";
import { closed, type Scope } from "./scope.ts";
import { arrow, BOOL, HANDLE, INT32, isClosed, isNumber, list, NAT, type Type } from "./types.ts";
import { convert } from "./values.ts";

/** Uses a result any number of times, on some paths or on all. Gives a value no larger than the result. */
function reuse(type: Type, result: string, scope: Scope, depth = 2): Code {
  const { choices } = scope;
  const again = (): Code => reuse(type, result, scope, depth - 1);
  // The latest local is the list's item, which is known only when the program runs.
  const onItem = (): string => `${scope.locals.at(-1)!.name} ${choices.pick(["< 50", "> 50", "% 5 != 0"])}`;
  const test = (): Code => (choices.chance(60) ? convert(type, BOOL, result, scope) : onItem());
  if (depth === 0) return choices.chance(90) ? result : scope.small(type);
  return choices.oneOf(
    again,
    () => code`(if ${test()} then ${again()} else ${again()})`,
    () => code`(if ${onItem()} ${choices.pick(["&&", "||"])} ${test()} then ${again()} else ${again()})`,
    () => scope.let(type, again(), again),
  );
}

/** A long fold that looks at its result in guards, in several clauses, and in several branches. */
export const sharedResult = closed((type, scope, top) => {
  const { choices, draft } = scope;
  const result = choices.pick([INT32, NAT, BOOL, HANDLE, HANDLE]);
  const name = draft.name("walk");
  const clause = (hasGuard: boolean): Code => {
    const [item, part] = [top.fresh(INT32), draft.name("v")];
    const inner = top.with(item).resized(0);
    const guard = hasGuard ? code` when (${using(BOOL, part, result, inner)})` : "";
    const folded = choices.pick([`@${part}`, `${name}(@${part})`]);
    return code`| (${item.name} : int32) :: ${folded}${guard} => ${reuse(result, part, inner)}`;
  };
  const clauses = [...choices.several(0, 2, () => clause(true)), clause(false)];
  const signature = top.annotation(arrow(list(INT32), result));
  draft.declare(
    [name],
    code`fold ${name}${signature}\n    | [] => ${top.small(result)}\n    ${joined(clauses, "\n    ")}`,
  );
  return convert(result, type, call(name, `List.range(${choices.between(-3, 3)}, 16)`), scope);
});

/** The same with a constraint, so that each `@` stands for the fold at some dictionaries. */
export const sharedGenericResult = closed((type, scope) => {
  const { choices, draft } = scope;
  const name = draft.name("walk");
  const folded = (): string => choices.pick(["@r", `${name}(@r)`]);
  const guarded = choices.several(
    1,
    2,
    () => `| p :: ${folded()} when (${choices.pick(["p > r", "r < 0", "p + r == 7"])}) => p`,
  );
  draft.declare(
    [name],
    `fold ${name}${choices.pick(["", " : List<a> -> a"])} | [] => 0 ${guarded.join(" ")} | _ :: ${folded()} => r`,
  );
  const number = scope.typeWhere((one) => isNumber(one) && isClosed(one));
  return convert(number, type, call(name, `List.range(1 : ${number.text}, 16)`), scope);
});

/** A long search that gives a function, which is then called many times. */
export const searchedFunction = closed((type, scope) => {
  const { choices, draft } = scope;
  const [search, found] = [draft.name("f"), draft.name("v")];
  const hit = choices.pick(["f", "f", "fn(p) => f(p) + k", "f << negate"]);
  const miss = choices.pick(["r", "r", "let s = r in s"]);
  const clauses = choices.pick([
    `| (k, f) :: @r => if k == n then ${hit} else ${miss}`,
    `| (k, f) :: _ when (k == n) => ${hit} | _ :: @r => ${miss}`,
    `| (k, f) :: @r => match(compare(k, n)) { | LessThan => ${miss} | _ => ${hit} }`,
  ]);
  draft.declare(
    [search],
    `fun ${search}(n : int32, table) = fold(table) { | [] => ${choices.pick(["fn(_) => 0", "identity"])} ${clauses} }`,
  );
  const [key, input, sum, all] = ["v", "v", "v", "v"].map((prefix) => draft.name(prefix));
  const total = code`(let ${all} = List.range(0 : int32, 150);
    ${found} = ${search}(${choices.between(140, 151)}, map(fn(${key}) => (${key}, \`+\`(${key})), ${all}))
    in reduce(fn(${input}, ${sum}) => ${sum} + ${found}(${input}), 0, ${all}))`;
  return convert(INT32, type, total, scope);
});
