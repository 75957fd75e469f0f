/** Tiny programs on the edge of what the checker allows. It may refuse one, but one that it accepts must be sound. */
import type { Code } from "./code.ts";
import type { Scope } from "./scope.ts";

export interface Doubtful {
  /** The code of the error that it may get. */
  readonly doubt: string;
  /** A string. */
  readonly value: Code;
}

const ASKING = [
  { trait: "Show", method: "show(_)", ask: (value: string) => `show(${value})` },
  { trait: "Comparable", method: "`==`(_, _)", ask: (value: string) => `[${value}] == [${value}]` },
  { trait: "Ordered", method: "compare(_, _)", ask: (value: string) => `compare(${value}, ${value})` },
];

/** Puts a type, or a value, inside another. */
type Wrapper = (inner: string) => { readonly type: string; readonly value: string };

const WRAPPERS: readonly Wrapper[] = [
  (inner) => ({ type: inner, value: inner }),
  (inner) => ({ type: `List<${inner}>`, value: `[${inner}]` }),
  (inner) => ({ type: `Option<${inner}>`, value: `Some(${inner})` }),
  (inner) => ({ type: `(${inner}, bool)`, value: `(${inner}, true)` }),
];

/** A method makes up a value and asks about it, which may lead back to the method through a derived instance. */
function circularMethods({ choices, draft }: Scope): Doubtful {
  const { trait, method, ask } = choices.pick(ASKING);
  draft.declare(
    ["Sample", "sample"],
    `trait Sample<a> { sample : a }
  instance Sample<bool> { let sample = true }
  instance Sample<List<a>> { let sample = [sample] }
  instance Sample<Option<a>> { let sample = Some(sample) }
  instance Sample<(a, b)> { let sample = (sample, sample) }`,
  );
  draft.declare(["asked"], `fun asked(p) = ${ask("p")}`);
  const question = choices.pick([ask, (value: string) => `asked(${value})`]);
  const [wrap, wrapField] = [choices.pick(WRAPPERS), choices.pick(WRAPPERS)];
  const about = wrap(choices.pick(["a", "a", "bool"])).type;
  const doc = `Doc(${wrapField("Tag").value})`;
  const sampled = choices.pick([wrap, WRAPPERS[0]]);
  draft.declare(
    ["Tag", "Doc"],
    `type Tag<a> = Tag
  type Doc = Doc(${wrapField(`Tag<${choices.pick(["Doc", "Doc", "Doc", "bool"])}>`).type})
  instance Sample<${sampled("Doc").type}> { let sample = ${sampled(doc).value} }
  instance ${trait}<Tag<a>> { fun ${method} = ${question(`(sample : ${about})`)} }`,
  );
  return { doubt: "recursion", value: `show(${ask(doc)})` };
}

/** A label is added to an open row and taken off again, by a function or a method. The row may have it already. */
function clashingLabel({ choices, draft }: Scope): Doubtful {
  const [added, present] = [choices.pick(["x", "y"]), choices.pick(["x", "y"])];
  draft.declare(["Row"], "type Row<r> = Row({ key : int32 | r })");
  draft.declare(
    ["there_and_back"],
    `fun there_and_back(p) = let { ${added} = _ | q } = { ${added} = "s" | p } in q`,
  );
  const touch = "fun touch(Row(p)) = Row(there_and_back(p))";
  const asMethod = `trait Touch<a> { touch : a -> a }\n  instance Touch<Row<r>> { ${touch} }`;
  draft.declare(["touch"], choices.pick([touch, asMethod]));
  draft.declare(["touch_all"], "fun touch_all(p) = map(touch, p)");
  const row = `Row({ key = 1, ${present} = 5 })`;
  const rows = choices.pick([`[touch(${row})]`, `touch_all([${row}])`]);
  return { doubt: "duplicate-field", value: `show(map(fn(Row(p)) => p.${present} + 1, ${rows}))` };
}

export const doubtfulProgram = (scope: Scope): Doubtful =>
  scope.choices.pick([circularMethods, clashingLabel])(scope);
