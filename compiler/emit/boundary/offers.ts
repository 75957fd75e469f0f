/** What a module offers JavaScript: its exported values and constructors, with their constraints settled. */
import type { Export, InterfaceLookup, ModuleInterface } from "../../check/interface.ts";
import { type Scheme, type Type, isNamed, unalias } from "../../check/types.ts";
import type { Instantiation } from "../../optimize/specialize/index.ts";
import { BUILTIN, builtin, globalId, type GlobalId } from "../../resolve/symbols.ts";
import { TypeCatalogue } from "./type-catalogue.ts";

/** What a constrained variable stands for when JavaScript calls. */
export type StandIn = "double" | "JsPrimitive";

export interface Offer {
  readonly name: string;
  readonly doc: string | null;
  readonly scheme: Scheme;
  readonly parameterNames: readonly (string | null)[];
  readonly standIns: ReadonlyMap<number, StandIn>;
  readonly source:
    | { readonly kind: "constructor"; readonly type: GlobalId; readonly fieldCount: number }
    | { readonly kind: "value"; readonly id: GlobalId; readonly instantiation?: Instantiation };
}

export interface Offers {
  readonly offered: Offer[];
  /** The exports whose constraints JavaScript cannot meet. */
  readonly leftOut: string[];
}

const NUMBER_TRAITS: readonly GlobalId[] = ["Numeric", "Floating", "Divisible", "Modulo"].map(builtin);

export function offersOf(types: TypeCatalogue): Offers {
  const offers: Offers = { offered: [], leftOut: [] };
  for (const item of types.module.exports) {
    if (item.kind === "type" || item.kind === "trait") continue;
    const offer = offerOf(item, types);
    if (offer) offers.offered.push(offer);
    else offers.leftOut.push(item.name);
  }
  return offers;
}

export function exportInstantiations(module: ModuleInterface, lookup: InterfaceLookup): Instantiation[] {
  return offersOf(new TypeCatalogue(module, lookup)).offered.flatMap(({ source }) =>
    source.kind === "value" && source.instantiation ? [source.instantiation] : [],
  );
}

function offerOf(item: Export, types: TypeCatalogue): Offer | undefined {
  if (item.kind === "constructor") return constructorOffer(item.name, item.type, types);
  return item.kind === "value" ? valueOffer(item.name, item.id, types) : undefined;
}

function constructorOffer(name: string, id: GlobalId, types: TypeCatalogue): Offer | undefined {
  const declaration = types.declaration(id);
  if (declaration?.kind !== "data") return undefined;
  const variables = declaration.parameters;
  const fields = declaration.constructors.find((constructor) => constructor.name === name)?.fields ?? [];
  const result: Type = {
    kind: "named",
    id,
    arguments: variables.map((_, index) => ({ kind: "variable", index, arguments: [] })),
  };
  const type = fields.reduceRight<Type>(
    (rest, parameter) => ({ kind: "function", parameter, result: rest }),
    result,
  );
  return {
    name,
    doc: null,
    scheme: { variables, constraints: [], type },
    parameterNames: [],
    standIns: new Map(),
    source: { kind: "constructor", type: id, fieldCount: fields.length },
  };
}

function valueOffer(name: string, of: GlobalId, types: TypeCatalogue): Offer | undefined {
  const { doc, scheme, parameterNames } = types.value(of);
  const standIns = new Map<number, StandIn>();
  const offer = { name, doc, scheme, parameterNames, standIns };
  if (scheme.constraints.length === 0) return { ...offer, source: { kind: "value", id: of } };

  const constrained: number[] = [];
  for (const constraint of scheme.constraints) {
    const type = unalias(constraint.type);
    if (type.kind !== "variable" || type.arguments.length > 0) return undefined;
    constrained.push(type.index);
    if (NUMBER_TRAITS.includes(constraint.trait)) standIns.set(type.index, "double");
    else if (!standIns.has(type.index)) standIns.set(type.index, "JsPrimitive");
  }

  const instances: GlobalId[] = [];
  for (const [position, { trait }] of scheme.constraints.entries()) {
    const head = builtin(standIns.get(constrained[position]) as StandIn);
    const instance = types
      .interfaceOf(BUILTIN)
      .instances.find((each) => each.trait === trait && isNamed(each.head, head));
    if (!instance) return undefined;
    instances.push(instance.id);
  }
  const id = globalId(types.module.id, `${name}$js`);
  return { ...offer, source: { kind: "value", id, instantiation: { id, of, instances } } };
}
