/** The types of the keys in the maps, sets and heaps that cross the boundary, each of which needs its order. */
import type { InterfaceLookup, ModuleInterface } from "../../check/interface.ts";
import { Freezer, thaw } from "../../check/terms/convert.ts";
import { TOP_LEVEL, variable } from "../../check/terms/term.ts";
import { ORDERED } from "../../check/traits/goal.ts";
import { isNamed, OPEN_ARGUMENT, type PlainType, type Type, unalias } from "../../check/types.ts";
import { builtin, globalId, type GlobalId } from "../../resolve/symbols.ts";
import { ORDERED_TYPES } from "./collections.ts";
import { offersOf, type StandIn } from "./offers.ts";
import { TypeCatalogue } from "./type-catalogue.ts";
import { contentsOf, partsOf, variablesOf } from "./type-parts.ts";

export interface KeyType {
  readonly type: Type;
  /** The definition that compares such keys, if it is among the `compared`. */
  readonly comparer: GlobalId;
  /** It has a variable with no constraints, so the export cannot look a key up. */
  readonly isFree: boolean;
}

/** A nested type such as `Nest<(a, a)>` has no end of instances, so the search stops at these. */
const MOST_SELF_NESTINGS = 4;
const MOST_INSTANCES_OF_ONE_TYPE = 256;
const LONGEST_INSTANCE = 50_000;

const namedType = (name: string): Type => ({ kind: "named", id: builtin(name), arguments: [] });

const isApplied = (part: PlainType): boolean => part.kind === "variable" && part.arguments.length > 0;

/** The same for a type and its aliases. */
const textOf = (type: Type): string =>
  JSON.stringify(type, (_, part: Type | null) => (part?.kind === "alias" ? unalias(part) : part));

function substitute(type: Type, replacements: readonly Type[]): Type {
  const count = Math.max(-1, ...variablesOf(replacements)) + 1;
  const variables = Array.from({ length: count }, () => variable(TOP_LEVEL));
  const terms = replacements.map((each) => thaw(each, variables));
  return new Freezer(variables).freeze(thaw(type, terms));
}

export class KeyTypes {
  /** By the id of its definition, each type that a comparer is wanted for. */
  readonly compared = new Map<GlobalId, Type>();
  private readonly comparerIds = new Map<string, GlobalId>();
  readonly types: TypeCatalogue;
  private readonly mayHoldKeys: (type: GlobalId) => boolean;

  constructor(module: ModuleInterface, lookup: InterfaceLookup) {
    const types = new TypeCatalogue(module, lookup);
    this.types = types;
    this.mayHoldKeys = types.holding(
      (part) => isApplied(part) || (part.kind === "named" && ORDERED_TYPES.has(part.id)),
      (declaration) => !types.isSealed(declaration),
    );
  }

  /** Looks through all that will cross, so that `compared` is complete. */
  findAll(foreignTypes: readonly Type[], hasExports: boolean): void {
    for (const type of foreignTypes) this.ofForeignCall(type);
    if (!hasExports) return;
    for (const { scheme, standIns } of offersOf(this.types).offered) this.ofExport(scheme.type, standIns);
  }

  /** Forgets the types that turned out to have no order. */
  keepOnly(defined: ReadonlySet<GlobalId>): void {
    for (const id of this.compared.keys()) if (!defined.has(id)) this.compared.delete(id);
  }

  ofExport(type: Type, standIns: ReadonlyMap<number, StandIn>): KeyType[] {
    return this.keysIn(type).map((key) => {
      const indexes = [...variablesOf([key])];
      if (!indexes.every((index) => standIns.has(index)))
        return { type: key, comparer: this.comparerFor(namedType("JsPrimitive")), isFree: true };
      const replacements = Array.from({ length: Math.max(-1, ...indexes) + 1 }, (_, index) =>
        namedType(standIns.get(index) ?? "unit"),
      );
      return { type: key, comparer: this.comparerFor(substitute(key, replacements)), isFree: false };
    });
  }

  /** A variable here is any type that the caller likes, with an order that the call does not know. */
  ofForeignCall(type: Type): KeyType[] {
    const closed = this.keysIn(type).filter((key) => variablesOf([key]).size === 0);
    return closed.map((key) => ({ type: key, comparer: this.comparerFor(key), isFree: false }));
  }

  /** Modules order keys alike unless one sees an instance that lives with neither `Ordered` nor its type. */
  orderId(): string {
    const { types } = this;
    const hasOrder = (module: string): boolean =>
      types.interfaceOf(module).instances.some(({ trait }) => trait === ORDERED);
    return types.module.orphanModules.filter(hasOrder).sort().join();
  }

  private comparerFor(type: Type): GlobalId {
    const text = textOf(type);
    const known = this.comparerIds.get(text);
    if (known) return known;
    const id = globalId(this.types.module.id, `compare$key${this.comparerIds.size + 1}`);
    this.comparerIds.set(text, id);
    this.compared.set(id, type);
    return id;
  }

  private keysIn(root: Type): Type[] {
    const keys = new Map<string, Type>();
    const instances = new Map<GlobalId, Set<string>>();
    // Each part, with the types that were opened to reach it. Opening one adds more, which the loop reaches too.
    const parts = new Map([...partsOf([root])].map((part): [PlainType, GlobalId[]] => [part, []]));
    for (const [part, within] of parts) {
      if (part.kind !== "named") continue;
      if (ORDERED_TYPES.has(part.id)) {
        if (part.arguments.length > 0) keys.set(textOf(part.arguments[0]), part.arguments[0]);
        continue;
      }
      const declaration = this.types.declaration(part.id);
      if (declaration?.parameters.length !== part.arguments.length || !this.mayHoldKeys(part.id)) continue;
      if (within.filter((id) => id === part.id).length >= MOST_SELF_NESTINGS) continue;
      const text = textOf(part);
      const opened = instances.get(part.id) ?? new Set<string>();
      if (opened.has(text) || opened.size >= MOST_INSTANCES_OF_ONE_TYPE || text.length > LONGEST_INSTANCE)
        continue;
      instances.set(part.id, opened.add(text));
      const contents = contentsOf(declaration).map((each) => substitute(each, part.arguments));
      for (const inner of partsOf(contents)) parts.set(inner, [...within, part.id]);
    }
    return [...keys.values()].filter((key) => !isNamed(key, OPEN_ARGUMENT));
  }
}
