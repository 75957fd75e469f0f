import type * as typed from "../../check/typed.ts";
import { builtin } from "../../resolve/symbols.ts";
import type { Atom, Binding, Expression } from "../ir.ts";
import * as make from "../make.ts";
import { bind, block, just } from "../make.ts";
import { destructure } from "./match.ts";
import type { DefinitionScope } from "./scope.ts";

type Next = NonNullable<typed.UnfoldField["next"]>;

const OPTION: typed.DataShape = {
  id: builtin("Option"),
  constructors: [
    { name: "Some", arity: 1 },
    { name: "None", arity: 0 },
  ],
};
const SOME: typed.Constructor = { type: OPTION, index: 0 };
const NONE = make.constant({ type: OPTION, index: 1 });

export function lowerUnfold(
  { cotype, parameters, fields }: typed.Expression & { kind: "unfold" },
  scope: DefinitionScope,
): Expression {
  return make.lambdaOf(parameters.length, (args, out) => {
    parameters.forEach((pattern, index) => destructure(pattern, args[index], out, scope));
    const lowerField = ({ value, next }: typed.UnfoldField, inner: Binding[]): Expression => {
      const given = scope.lower(value, inner);
      return next ? unfoldAgain(bind(inner, given), next, inner, scope) : given;
    };
    const lowered = fields.map((field) => ({
      label: field.label,
      body: block((inner) => lowerField(field, inner)),
    }));
    return { kind: "codata", operands: [], cotype, fields: lowered };
  });
}

function unfoldAgain(
  seed: Atom,
  { count, wrappers }: Next,
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const inside = (item: Expression, into: Binding[]): Atom =>
    bind(into, unfoldAgain(bind(into, item), { count, wrappers: wrappers.slice(1) }, into, scope));

  if (wrappers[0] === "Option") {
    const some = block((inner) => make.build(make.dataShape(SOME), [inside(make.select(seed, "_0"), inner)]));
    return make.match(seed, [{ tests: [NONE], body: just(NONE) }], some);
  }
  if (wrappers[0] === "List") {
    const label = make.local("each");
    const seeds = make.local("seeds");
    const cons = block((inner) => {
      const head = inside(make.select(seeds, "head"), inner);
      return make.build(make.CONS, [
        head,
        bind(inner, make.call(label, [bind(inner, make.select(seeds, "tail"))])),
      ]);
    });
    return make.recursion(
      "recur",
      label,
      [seeds],
      [seed],
      just(make.match(seeds, [{ tests: [make.NIL], body: just(make.NIL) }], cons)),
    );
  }
  const target = make.global(scope.definition);
  const self =
    scope.ownDictionaries.length === 0 ? target : bind(out, make.overloaded(target, scope.ownDictionaries));
  if (count === 0) return self;
  const args =
    count === 1 ? [seed] : make.tupleShape(count).keys.map((key) => bind(out, make.select(seed, key)));
  return make.call(self, args);
}
