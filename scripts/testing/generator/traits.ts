/** Rules that declare traits and instances. Each is a declaration of its own, so they can land in different modules. */
import { call, type Code, code, joined, render } from "./code.ts";
import { using } from "./control.ts";
import { count } from "./folds.ts";
import { closed, type Scope } from "./scope.ts";
import * as types from "./types.ts";
import { INT32, isVariable, partsOf, same, STRING, type Type, variantsOf } from "./types.ts";
import { convert, merge } from "./values.ts";

/** Heads that all fit the type, each more general than the one before, so that no two can tie. */
function headsFor(type: Type, scope: Scope): Type[] {
  const heads = [type];
  for (let index = 0; index < 3; index++) {
    const inner = partsOf(heads[index]).filter((part) => part !== heads[index] && !isVariable(part));
    if (inner.length === 0) break;
    const variable = types.typeVariable("opaque", `a${index}`);
    heads.push(types.replaceType(heads[index], scope.choices.pick(inner), variable));
  }
  return heads.filter(() => scope.choices.chance(60));
}

/** A method's clauses, which say whose instance this is, and go on to the fields that are smaller than the head. */
function describing(head: Type, tag: string, method: string): string {
  const inner = head.parts.flatMap(partsOf);
  const clauses = variantsOf(head).map(({ fields, write }) => {
    const names = fields.map((field, index) => (inner.some((part) => same(part, field)) ? `p${index}` : "_"));
    const parts = names.filter((name) => name !== "_").map((name) => `${method}(${name})`);
    return `| ${render(write(names), new Map())} => ${[`"${tag}"`, ...parts].join(" +++ ")}`;
  });
  return clauses.length > 0 ? clauses.join(" ") : `| _ => "${tag}"`;
}

/** A trait and a child of it with overlapping instances, used directly and through generic functions. */
export const overlapping = closed((type, scope) => {
  const { choices, draft } = scope;
  const [parent, child, describe, greet] = ["Trait", "Trait", "m", "m"].map((prefix) => draft.name(prefix));
  const actual = scope.typeWhere((candidate) => types.isPlain(candidate) && types.isClosed(candidate));
  draft.declare(
    [parent, child, describe, greet],
    `trait ${parent}<a> { ${describe} : a -> string }
  trait ${child}<a> with (${parent}<a>) { ${greet} : a -> string }
  instance ${parent}<a> { fun ${describe}(_) = "?" }`,
  );
  const instance = (text: string): void => draft.declareInstance([describe, greet], text);
  const users = [describe];
  const use = (value: string): string => `${choices.pick(users)}(${value})`;
  const addUser = (): void => {
    const name = draft.name("f");
    const wrapped = choices.pick(["p", "p", "[p]", "Some(p)", "(p, p)", "{ x = p }"]);
    draft.declare([name], `fun ${name}(p) = ${use("p")} +++ ${use(wrapped)}`);
    users.push(name);
  };
  const addChild = (): void => {
    instance(`instance ${child}<a> { fun ${greet}(p) = "hi" +++ ${describe}(p) }`);
    users.push(greet);
  };
  const addContainer = (): void => instance(`instance ${parent}<f<a>> { fun ${describe}(_) = "f" }`);
  const byKind = new Map(partsOf(actual).map((part) => [part.kind, part]));
  const heads = [...byKind.set(actual.kind, actual).values()].flatMap((part) => headsFor(part, scope));
  const additions = [
    ...heads.slice(0, 4).map((head, index) => () => {
      instance(
        `instance ${parent}<${head.text}> { fun ${describe} ${describing(head, String(index), describe)} }`,
      );
    }),
    ...choices.several(0, 2, () => addUser),
    ...[addChild, addContainer].filter(() => choices.chance(50)),
  ];
  for (const add of choices.shuffled(additions)) add();
  const described = scope.let(actual, scope.typed(actual), (name) => {
    const wrapped = choices.chance(20) ? [use(`Wrap(Box(1 : int32))`)] : [];
    return joined([...users.map((user) => call(user, name)), ...wrapped], " +++ ");
  });
  return convert(STRING, type, described, scope);
});

/** A trait with a parent, used through a stack of conditional instances that may be too deep to specialise. */
export const stackedInstances = closed((type, scope, top) => {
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
  const value = Array.from({ length: depth }).reduce<Code>(wrap, scope.typed(ground));
  return convert(types.tuple(INT32, types.STRING), type, call(user, value, count(scope)), scope);
});
