/** Calls to JavaScript, under names that may also be a type's, a constructor's or a reserved word. */
import { code } from "./code.ts";
import type { Rule } from "./scope.ts";

/** A value of any type goes through JavaScript and comes back. */
export const roundTrip: Rule = (type, scope) => {
  const { choices, draft } = scope;
  const [name, box, made] = [draft.name("f"), draft.name("Data"), draft.name("Case")];
  const exported = choices.pick([box, made, draft.name("v")]);
  const call = choices.pick([`#{${exported} : a -> a}(p)`, `#{${exported} : a -> a}(p)(identity)`]);
  draft.declarations.push({
    words: [name],
    items: [name],
    code: `type ${box}<a> = ${made}(a)\n  fun ${name}(q) = match(${made}(q)) { | ${made}(p) => ${call} }`,
    foreign: [{ name: exported, value: "(value) => value" }],
  });
  return code`${name}(${scope.of(type)})`;
};
