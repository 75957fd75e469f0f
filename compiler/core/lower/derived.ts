/** Writes the methods of derived `Comparable`, `Ordered` and `Show` instances. */
import type * as typed from "../../check/typed.ts";
import { nameOf } from "../../resolve/symbols.ts";
import { callMethod, EQUAL_TO, GREATER_THAN, LESS_THAN } from "../dictionaries.ts";
import type { Atom, Binding, Block, Dictionary, Expression, Key } from "../ir.ts";
import * as make from "../make.ts";
import { bind, block, just, literal } from "../make.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

interface Field {
  readonly key: Key;
  readonly dictionary: Dictionary;
}

/** One way to build the type. Tuples and records have no constructor. */
interface Variant {
  readonly of: typed.Constructor | null;
  readonly fields: readonly Field[];
}

export function deriveMethod(
  instance: typed.DerivedInstance,
  scope: Pick<DefinitionScope, "dictionaries">,
): { name: string; body: Block } {
  const { shape } = instance;
  const variant = (of: Variant["of"], keys: readonly Key[], wanted: readonly typed.Wanted[]): Variant => ({
    of,
    fields: keys.map((key, index) => ({ key, dictionary: dictionaryOf(wanted[index], scope) })),
  });
  const variants =
    shape.kind === "tuple"
      ? [variant(null, make.tupleShape(shape.items.length).keys, shape.items)]
      : shape.kind === "record"
        ? [variant(null, shape.labels, shape.fields)]
        : shape.fields.map((wanted, index) => {
            const of = { type: shape.type, index };
            return variant(of, make.dataShape(of).keys, wanted);
          });
  const method = (
    name: string,
    names: readonly string[],
    fill: (args: readonly Atom[], out: Binding[]) => Expression,
  ): { name: string; body: Block } => {
    const parameters = names.map((hint) => make.local(hint));
    return {
      name,
      body: just(
        make.lambda(
          parameters,
          block((out) => fill(parameters, out)),
        ),
      ),
    };
  };
  switch (nameOf(instance.trait)) {
    case "Comparable":
      return method("==", ["a", "b"], ([a, b], out) => equal(variants, a, b, out));
    case "Ordered":
      return method("compare", ["a", "b"], ([a, b], out) => compare(variants, a, b, out));
    default:
      return method("show", ["value"], ([value], out) =>
        eachVariant(variants, value, out, (one, inner) => show(one, shape.kind, value, inner)),
      );
  }
}

function eachVariant(
  variants: readonly Variant[],
  value: Atom,
  out: Binding[],
  handle: (variant: Variant, out: Binding[]) => Expression,
): Expression {
  if (variants.length === 0) return make.primitive("unreachable", []);
  if (variants.length === 1) return handle(variants[0], out);
  const cases = variants.map((variant) => ({
    tests: variant.of ? [make.constant(variant.of)] : [],
    body: block((inner) => handle(variant, inner)),
  }));
  return make.match(value, cases, null);
}

/** Applies the method to each pair of fields while it gives `tie`. The last pair is in tail position. */
function firstDifference(
  name: string,
  tie: typeof make.TRUE | typeof EQUAL_TO,
  fields: readonly Field[],
  a: Atom,
  b: Atom,
  out: Binding[],
): Expression {
  const onField = ({ key, dictionary }: Field, into: Binding[]): Expression =>
    callMethod(name, dictionary, [bind(into, make.select(a, key)), bind(into, make.select(b, key))], into);
  if (fields.length === 0) return tie;
  return fields.slice(1).reduce(
    (previous, field) => {
      const soFar = bind(out, previous);
      return make.match(
        soFar,
        [{ tests: [tie], body: block((inner) => onField(field, inner)) }],
        just(soFar),
      );
    },
    onField(fields[0], out),
  );
}

function ifVariant({ of }: Variant, value: Atom, yes: Block, no: Expression): Expression {
  return make.match(value, [{ tests: of ? [make.constant(of)] : [], body: yes }], just(no));
}

function equal(variants: readonly Variant[], a: Atom, b: Atom, out: Binding[]): Expression {
  if (variants.length > 1 && variants.every(({ fields }) => fields.length === 0))
    return make.primitive("identical", [a, b]);
  return eachVariant(variants, a, out, (variant, inner) => {
    const sameFields = block((innermost) =>
      firstDifference("==", make.TRUE, variant.fields, a, b, innermost),
    );
    return variants.length === 1
      ? make.splice(inner, sameFields)
      : ifVariant(variant, b, sameFields, make.FALSE);
  });
}

function compare(variants: readonly Variant[], a: Atom, b: Atom, out: Binding[]): Expression {
  const byFields = (into: Binding[]): Expression =>
    eachVariant(variants, a, into, ({ fields }, inner) =>
      firstDifference("compare", EQUAL_TO, fields, a, b, inner),
    );
  if (variants.length <= 1) return byFields(out);
  const [rankA, rankB] = [a, b].map((value) =>
    bind(
      out,
      eachVariant(variants, value, out, ({ of }) => literal(of?.index)),
      "rank",
    ),
  );
  const byRank = block((inner) =>
    make.ifElse(bind(inner, make.primitive("less", [rankA, rankB])), just(LESS_THAN), just(GREATER_THAN)),
  );
  return make.ifElse(bind(out, make.primitive("identical", [rankA, rankB])), block(byFields), byRank);
}

function show({ of, fields }: Variant, kind: string, value: Atom, out: Binding[]): Expression {
  const name = of ? of.type.constructors[of.index].name : "";
  if (fields.length === 0) return literal(of ? name : "{}");
  const append = (left: Expression, right: Expression): Expression =>
    make.primitive("stringAppend", [bind(out, left), bind(out, right)]);
  const isRecord = kind === "record";
  const opening = isRecord ? "{ " : `${name}(`;
  let text: Expression | null = null;
  for (const { key, dictionary } of fields) {
    const before: string = (text ? ", " : opening) + (isRecord ? `${key} = ` : "");
    const start: Atom = bind(out, text ? append(text, literal(before)) : literal(before));
    text = append(start, callMethod("show", dictionary, [bind(out, make.select(value, key))], out));
  }
  return append(text ?? literal(""), literal(isRecord ? " }" : ")"));
}
