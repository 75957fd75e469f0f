/** Dictionaries as records at run time, for code that is not specialised. */
import { COMPARISONS, headHint } from "../../core/dictionaries.ts";
import type { Atom, Binding, Dictionary, Expression, Instance } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { bind } from "../../core/make.ts";
import { builtin, type GlobalId } from "../../resolve/symbols.ts";
import type { Library } from "../library.ts";
import { type Applied, dynamic, type Resolved } from "./resolved.ts";

/** What making a record needs from the specialiser. */
export interface Resolver {
  readonly library: Library;
  apply(id: GlobalId, args: readonly Resolved[]): Applied;
  resolve(dictionary: Dictionary, given: readonly Resolved[], out: Binding[]): Resolved;
  method(name: string, dictionaries: readonly Resolved[], out: Binding[]): Expression;
  once(key: string, name: string, fill: (out: Binding[]) => Expression): Atom;
}

/** A number that is the same for the same dictionaries, in any module. */
export function describe(
  library: Library,
  key: string,
  dictionaries: readonly Resolved[],
  out: Binding[],
): Atom {
  const parts = dictionaries.map((dictionary) =>
    dictionary.kind === "dynamic"
      ? bind(out, make.select(dictionary.atom, "$key"))
      : describeInstance(library, dictionary, out),
  );
  return bind(out, make.primitive("typeKey", [make.literal(key), ...parts]));
}

const describeInstance = (library: Library, { id, arguments: parts }: Applied, out: Binding[]): Atom =>
  describe(library, library.instance(id).sharedKey ?? id, parts, out);

/** Each field of a dictionary record is a function, so that making the record computes nothing. */
export function readField(
  resolver: Resolver,
  record: Atom,
  name: string,
  own: readonly Resolved[],
  out: Binding[],
): Expression {
  return make.call(bind(out, make.select(record, name)), [
    make.UNIT,
    ...own.map((dictionary) => reify(resolver, dictionary, out)),
  ]);
}

/** A part that occurs twice is made once, or a dictionary for pairs of pairs would double at each level. */
export function reify(
  resolver: Resolver,
  dictionary: Resolved,
  out: Binding[],
  built = new Map<Resolved, Atom>(),
): Atom {
  if (dictionary.kind === "dynamic") return dictionary.atom;
  const known = built.get(dictionary);
  if (known) return known;
  const { id } = dictionary;
  const maker = resolver.once(`${id} record`, `dictionary$${headHint(id)}`, () =>
    make.lambdaOf(1 + dictionary.arguments.length, ([, ...records], inner) =>
      recordOf(resolver, resolver.apply(id, records.map(dynamic)), inner),
    ),
  );
  const parts = dictionary.arguments.map((argument) => reify(resolver, argument, out, built));
  const record = bind(out, make.call(maker, [make.UNIT, ...parts]));
  built.set(dictionary, record);
  return record;
}

function recordOf(resolver: Resolver, self: Applied, out: Binding[]): Expression {
  const { trait, methods, parents } = resolver.library.instance(self.id);
  const hidden =
    trait === builtin("Ordered") ? COMPARISONS.map((name) => ({ name, dictionaryCount: 0 })) : [];
  const field = (
    name: string,
    count: number,
    value: (own: Resolved[], inner: Binding[]) => Expression,
  ): readonly [string, Atom] => [
    name,
    bind(
      out,
      make.lambdaOf(1 + count, ([, ...own], inner) => value(own.map(dynamic), inner)),
    ),
  ];
  // A parent is made once. That of a pair asks for both its sides', which would double at each level.
  const parentField = ({ trait: name, dictionary }: Instance["parents"][number]): readonly [string, Atom] => {
    const compute = make.lambdaOf(1, (_, inner) =>
      reify(resolver, resolver.resolve(dictionary, self.arguments, inner), inner),
    );
    const cell = bind(out, { kind: "lazy", operands: [bind(out, compute), make.UNIT] });
    return field(name, 0, () => ({ kind: "force", operands: [cell] }));
  };
  return make.record([
    ["$key", describeInstance(resolver.library, self, out)],
    ...[...methods, ...hidden].map(({ name, dictionaryCount }) =>
      field(name, dictionaryCount, (own, inner) => resolver.method(name, [self, ...own], inner)),
    ),
    ...parents.map(parentField),
  ]);
}
