/** Folds, in each of the shapes that the optimiser treats in its own way. */
import { call, type Code, code, joined } from "./code.ts";
import { applied, bodyWith, pattern, updated, using } from "./control.ts";
import type { Rule, Scope, Variable } from "./scope.ts";
import * as types from "./types.ts";
import { arrow, arrows, BOOL, generic, INT32, list, NAT, same, type Type, variantsOf } from "./types.ts";
import { introduce, merge } from "./values.ts";

/** A count that keeps a loop short. */
export const count = (scope: Scope): Code =>
  scope.choices.chance(50) ? code`(${scope.choices.between(0, 6)} : nat)` : code`(${scope.of(NAT)} % 6)`;

/** A new value made from the old one, which is named, as a loop would carry it round. */
export const evolved = (type: Type, old: string, scope: Scope): Code =>
  scope.slot(type, evolution(type, scope.slot(type, old), scope));

function evolution(type: Type, old: Code, scope: Scope): Code {
  const { choices } = scope;
  if (choices.chance(10)) return old;
  if (type.labels && choices.chance(50)) return updated(type, old, scope);
  if (type.kind === "List" && choices.chance(70)) return code`(${scope.of(type.parts[0])} :: ${old})`;
  const [only, other] = variantsOf(type);
  if (!only || other || choices.chance(30)) return using(type, old, type, scope);
  const fields = only.fields.map((field) => scope.fresh(field));
  const inner = scope.with(...fields);
  const rebuilt = only.write(fields.map((field) => inner.of(field.type)));
  return code`(let ${only.write(fields.map(({ name }) => name))} = ${old} in ${rebuilt})`;
}

/** The body of a clause, given expressions for the results of the parts. */
export const step = (type: Type, results: readonly Code[], scope: Scope): Code =>
  scope.slot(
    type,
    combination(
      type,
      results.map((result) => scope.slot(type, result)),
      scope,
    ),
  );

function combination(type: Type, results: readonly Code[], scope: Scope): Code {
  const { choices } = scope;
  if (results.length === 0) return scope.of(type);
  const one = (): Code => choices.pick(results);
  const again = (inner: Scope): Code => step(type, results, inner.resized(scope.size / 2));
  if (scope.size > 0 && choices.chance(25))
    return code`(if ${scope.of(BOOL)} then ${again(scope)} else ${choices.chance(60) ? again(scope) : scope.of(type)})`;
  if (scope.size > 0 && choices.chance(15)) {
    const work = scope.anyType(1);
    return scope.let(work, scope.of(work), (_, inner) => again(inner));
  }
  if (type.kind === "function" && choices.chance(90)) return functionStep(type, results, scope);
  const holders = variantsOf(type).filter(({ fields }) => fields.some((field) => same(field, type)));
  if (holders.length > 0 && choices.chance(65)) {
    const { fields, write } = choices.pick(holders);
    const around = (part: () => Code): Code =>
      write(fields.map((field) => (same(field, type) && choices.chance(90) ? part() : scope.of(field))));
    return around(choices.chance(20) ? () => around(one) : one);
  }
  return choices.oneOf(
    one,
    () => scope.of(type),
    () => using(type, one(), type, scope),
    () => results.reduce((sum, result) => merge(type, sum, result, scope), scope.of(type)),
    () => results.reduce((sum, result) => merge(type, result, sum, scope), scope.of(type)),
    () => merge(type, one(), code`(if ${scope.of(BOOL)} then ${one()} else ${scope.small(type)})`, scope),
    () => scope.let(type, one(), (name, inner) => evolved(type, name, inner)),
    () =>
      scope.let(
        arrow(INT32, type),
        scope.lambda([INT32], again),
        (later, inner) =>
          code`(if ${inner.of(BOOL)} then ${merge(type, code`${later}(1)`, code`${later}(2)`, inner)} else ${inner.of(type)})`,
      ),
  );
}

function functionStep(type: Type, results: readonly Code[], scope: Scope): Code {
  const { choices } = scope;
  const [from, to] = type.parts;
  const change = (of: Type): Code => scope.lambda([of], (inner, old) => evolved(of, old, inner));
  if (choices.chance(20)) {
    const result = choices.pick(results);
    return choices.oneOf(
      () => code`(${result} << ${change(from)})`,
      () => code`(${result} >> ${change(to)})`,
    );
  }
  return scope.lambda([from], (inner, old) => {
    const calls = results.map((result) => call(result, evolved(from, old, inner)));
    if (same(from, to) && choices.chance(30)) return call(choices.pick(results), calls[0]);
    if (to.kind !== "function" && choices.chance(45)) return choices.pick(calls);
    return step(to, calls, inner);
  });
}

/** The last clause of an accumulating fold mostly gives what it has gathered. */
export function base(type: Type, scope: Scope, gathered: readonly Variable[] = []): Code {
  if (type.kind === "function" && scope.choices.chance(85)) {
    const [from, to] = type.parts;
    return scope.lambda([from], (inner, name) => base(to, inner, [...gathered, { name, type: from }]));
  }
  if (gathered.length === 0)
    return type.kind === "List" && scope.choices.chance(70) ? code`([] : ${type})` : scope.of(type);
  const { name, type: from } = scope.choices.pick(gathered);
  return same(from, type) ? name : using(type, name, from, scope);
}

/** `mark` writes the pattern for a folded part. */
export function foldClauses(
  subject: Type,
  type: Type,
  scope: Scope,
  mark = (name: string) => `@${name}`,
): Code {
  const { choices } = scope;
  const variants = variantsOf(subject);
  const lesser = scope.resized(variants.length > 2 ? scope.size / 2 : scope.size);
  const clause = ({ fields, write }: types.Variant, canFail: boolean): Code => {
    const bound: Variable[] = [];
    const results: string[] = [];
    const parts = fields.map((field): Code => {
      if (!same(field, subject) || choices.chance(5)) return pattern(field, scope, bound, canFail, 1);
      if (canFail && choices.chance(40)) {
        const inner = variants.at(-1)!;
        return inner.write(inner.fields.map((deeper) => (same(deeper, subject) ? folded() : "_")));
      }
      return choices.chance(15) ? code`(${folded()} as ${named(subject)})` : folded();
    });
    function named(of: Type): string {
      bound.push(scope.fresh(of));
      return bound.at(-1)!.name;
    }
    function folded(): string {
      results.push(named(type));
      return mark(results.at(-1)!);
    }
    const left = choices.chance(30) ? code`${write(parts)} as ${named(subject)}` : write(parts);
    // Left out of the scope, the results are used only as `step` uses them.
    const isTidy = choices.chance(65);
    const inner = lesser.with(...bound.filter(({ name }) => !isTidy || !results.includes(name)));
    const test = (): Code =>
      results.length > 0 && choices.chance(50)
        ? using(BOOL, choices.pick(results), type, inner)
        : inner.of(BOOL);
    const guard = canFail && choices.chance(60) ? code` when (${test()})` : "";
    const body =
      results.length > 0
        ? step(type, results, inner)
        : fields.length > 0
          ? bodyWith(type, bound, lesser)
          : base(type, inner);
    return code`| ${left}${guard} => ${body}`;
  };
  /** One name for the result of a part, which each side of an `or` finds in another place. */
  const eitherPart = (): Code => {
    const result = scope.draft.name("v");
    const side = (depth: number): Code => {
      if (depth === 0) return mark(result);
      const { fields, write } = choices.pick(
        variants.filter((one) => one.fields.some((field) => same(field, subject))),
      );
      const place = choices.pick([...fields.keys()].filter((index) => same(fields[index], subject)));
      return write(
        fields.map((field, index) =>
          index === place ? side(depth - 1) : pattern(field, scope, null, true, 1),
        ),
      );
    };
    const guard = choices.chance(40) ? code` when (${using(BOOL, result, type, lesser)})` : "";
    return code`| ${side(2)} or ${side(choices.between(1, 2))}${guard} => ${step(type, [result], lesser)}`;
  };
  const special = [
    ...(choices.chance(10) ? [eitherPart()] : []),
    ...(choices.chance(25) ? [clause(choices.pick(variants), true)] : []),
  ];
  return joined([...special, ...variants.map((variant) => clause(variant, false))], "\n    ");
}

export function foldable(scope: Scope, item: Type): Type {
  return scope.choices.pick([
    NAT,
    NAT,
    list(item),
    list(item),
    list(item),
    generic("Tree", item),
    generic("Term", item),
  ]);
}

export function subjectOf(type: Type, scope: Scope): Code {
  if (same(type, NAT)) return count(scope);
  return type.kind !== "List" && scope.choices.chance(60) ? introduce(type, scope) : scope.of(type);
}

/** The types of the extra arguments of a fold. */
export const carried = (type: Type, scope: Scope): Type[] =>
  scope.choices.chance(45)
    ? []
    : scope.choices.several(1, 2, () => (scope.choices.chance(50) ? type : scope.anyType()));

export const fold: Rule = (type, scope) => {
  const subject = foldable(scope, scope.anyType(1));
  const extra = carried(type, scope);
  const args = extra.map((argument) => scope.of(argument));
  const head = subjectOf(subject, scope);
  const body = foldClauses(subject, arrows(extra, type), scope);
  if (scope.choices.chance(60)) return code`(fold(${joined([head, ...args])}) { ${body} })`;
  return applied(code`(fold(${head}) { ${body} })`, args, scope);
};

/** A fold that gives a function, bare or wrapped, which is then called more than once. */
export const sharedFold: Rule = (type, scope) => {
  const subject = foldable(scope, scope.anyType(1));
  const bare = arrow(scope.anyType(1), type);
  const result = scope.choices.pick([bare, generic("Box", bare), generic("State", scope.anyType(1))]);
  const folded = code`(fold(${subjectOf(subject, scope)}) { ${foldClauses(subject, result, scope)} })`;
  return scope.let(result, folded, (name, inner) =>
    merge(type, using(type, name, result, inner), using(type, name, result, inner), inner),
  );
};

/** A fold in the style of a State monad or a parser: each clause wraps a function that calls the one from below. */
export const wrappedFunctionFold: Rule = (type, scope) => {
  const state = scope.anyType(0);
  const wrapped = generic("Box", arrow(state, type));
  const [below, run] = [scope.draft.name("v"), scope.draft.name("v")];
  const small = scope.resized(1);
  const next = small.lambda([state], (inner, old) => {
    const result = call(run, evolved(state, old, inner));
    return code`let Box(${run}) = ${below} in ${step(type, [result], inner)}`;
  });
  const folded = code`(fold(${count(scope)}) { | Zero => Box(${base(arrow(state, type), small)}) | Succ(@${below}) => Box(${next}) })`;
  return scope.let(wrapped, folded, (name, inner) => using(type, name, wrapped, inner));
};

/** Closures that capture a loop's variables, and are called after it has ended. */
export const closuresInLoop: Rule = (type, scope) => {
  const state = scope.anyType(1);
  const made = arrow(INT32, state);
  const rest = scope.draft.name("v");
  const next = scope.lambda([state, list(made)], (inner, old, all) => {
    const closure = inner.lambda([INT32], (body) => evolved(state, old, body));
    return call(rest, evolved(state, old, inner), code`${closure} :: ${all}`);
  });
  const loop = code`(fold(${count(scope)}, ${scope.of(state)}, []) {
    | Zero => fn(_) => identity | Succ(@${rest}) => ${next} })`;
  return using(type, loop, list(made), scope);
};
