/** Rules that add a top-level definition and use it. */
import { call, type Code, code } from "./code.ts";
import { bodyWith, callWithAny, clauses, using } from "./control.ts";
import { evolved } from "./folds.ts";
import { closed, type Rule, type Scope } from "./scope.ts";
import * as types from "./types.ts";
import { arrows, isClosed, type Type, withClause } from "./types.ts";
import { convert, merge } from "./values.ts";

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
    code`fun ${name}(${scope.parameters(inputs)})${scope.annotation(result)}${withClause(witnesses)} =\n    ${body}`,
  );
  const inputTypes = inputs.map((input) =>
    variable ? types.replaceType(input.type, variable, actual) : input.type,
  );
  if (scope.witnesses.length === 0) draft.globals.push({ name, type: arrows(inputTypes, type) });
  const once = (): Code => callWithAny(name, inputTypes, scope.resized(scope.size / 2));
  return choices.chance(40) ? merge(type, once(), once(), scope) : once();
};

function define(name: string, type: Type, text: Code, { draft }: Scope): void {
  draft.declare([name], text);
  draft.globals.push({ name, type });
}

export const topConstant = closed((type, scope, top) => {
  const [name, held] = [scope.draft.name("c"), top.anyType()];
  define(name, held, code`let ${name}${scope.annotation(held)} = ${top.of(held)}`, scope);
  return using(type, name, held, scope);
});

export const topClauses = closed((type, scope, top) => {
  const [name, subject] = [scope.draft.name("f"), top.anyType()];
  const whole = arrows([subject], type);
  define(name, whole, code`fun ${name}${scope.annotation(whole)}\n    ${clauses(subject, type, top)}`, scope);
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
