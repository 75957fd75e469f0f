/** Pipelines through the standard library's lists, maps and sets. */
import { call, type Code, code } from "./code.ts";
import { applied, bodyWith, using } from "./control.ts";
import { count, evolved } from "./folds.ts";
import type { Rule, Scope } from "./scope.ts";
import { characters } from "./texts.ts";
import { BOOL, CHAR, generic, isNumber, isPlain, list, NAT, tuple, type Type } from "./types.ts";
import { convert } from "./values.ts";

function callback(from: readonly Type[], to: Type, scope: Scope): Code {
  return scope.lambda(from, (inner) => bodyWith(to, inner.locals.slice(-from.length), scope));
}

/** Often another stage of the pipeline. */
function source(item: Type, scope: Scope): Code {
  const type = list(item);
  return scope.size > 1 && scope.choices.chance(55)
    ? producer(type, scope.resized(scope.size * 0.7))!
    : scope.of(type);
}

export const producer: Rule = (type, scope) => {
  if (type.kind !== "List") return null;
  const { choices } = scope;
  const [item] = type.parts;
  const other = scope.anyType(1);
  const stage = (name: string, ...args: Code[]): Code => applied(`List.${name}`, args, scope);
  if (isNumber(item) && choices.chance(25)) return stage("range", scope.of(item), count(scope));
  if (item.kind === "char" && choices.chance(50)) return characters(scope);
  if (isPlain(item) && choices.chance(10))
    return choices.oneOf(
      () => stage("sort", source(item, scope)),
      () => code`Set.to_list(Set.from_list(${source(item, scope)}))`,
      () => code`Map.keys(Map.from_list(${source(tuple(item, other), scope)}))`,
    );
  return choices.oneOf(
    () => stage("map", callback([other], item, scope), source(other, scope)),
    () => call("map", callback([other], item, scope), source(other, scope)),
    () => stage("filter", callback([item], BOOL, scope), source(item, scope)),
    () =>
      stage(choices.pick(["take_while", "drop_while"]), callback([item], BOOL, scope), source(item, scope)),
    () => stage("concat_map", callback([other], type, scope), source(other, scope)),
    () => stage("filter_map", callback([other], generic("Option", item), scope), source(other, scope)),
    () => stage("zip_with", callback([other, item], item, scope), source(other, scope), source(item, scope)),
    () => stage(choices.pick(["take", "drop"]), count(scope), source(item, scope)),
    () => code`(${source(item, scope)} ${choices.pick(["++", "<>"])} ${source(item, scope)})`,
    () => code`(${scope.of(item)} :: ${source(item, scope)})`,
    () =>
      choices.oneOf(
        () => stage("reverse", source(item, scope)),
        () => stage("concat", source(type, scope)),
        () => stage("replicate", count(scope), scope.of(item)),
        () => stage("intersperse", scope.of(item), source(item, scope)),
        () => stage("map", callback([NAT], item, scope), stage("enum_to", count(scope))),
      ),
  );
};

export const consumer: Rule = (type, scope) => {
  const { choices } = scope;
  const item = choices.chance(15) ? CHAR : scope.anyType(1);
  const items = source(item, scope);
  const finish = (result: Type, name: string, ...args: Code[]): Code =>
    convert(result, type, applied(`List.${name}`, [...args, items], scope), scope);
  const test = (): Code => callback([item], BOOL, scope);
  if (isNumber(item) && choices.chance(25)) return finish(item, choices.pick(["sum", "sum", "product"]));
  if (choices.chance(50)) {
    const combine = scope.lambda([item, type], (inner, _, old) => evolved(type, old, inner));
    return finish(type, choices.pick(["reduce", "reduce", "reduce_right"]), combine, scope.of(type));
  }
  return choices.oneOf(
    () => finish(NAT, "length"),
    () => finish(BOOL, choices.pick(["any", "all"]), test()),
    () => finish(generic("Option", item), "find", test()),
    () => finish(generic("Option", item), choices.pick(["head", "last"])),
    () => finish(tuple(list(item), list(item)), "partition", test()),
    () => finish(list(tuple(NAT, item)), "indexed"),
    () => using(type, items, list(item), scope),
  );
};

export const iteration: Rule = (type, scope) => {
  const state = scope.choices.chance(60) ? type : scope.anyType();
  const next = scope.lambda([state], (inner, old) => evolved(state, old, inner));
  return convert(state, type, call("Coal.Combinators.iterate", count(scope), next, scope.of(state)), scope);
};
