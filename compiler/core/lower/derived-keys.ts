/**
 * Each module derives its own instances, but a constrained value is computed once for a type in the whole program.
 * Two derivations behave alike if they have one trait, type and context, and reach the same instances of the project's:
 * both modules then see all of those, and so choose alike for each field.
 */
import { showPredicate } from "../../check/terms/print.ts";
import type { DerivedInstance, Wanted } from "../../check/typed.ts";
import { components } from "../../resolve/graph.ts";
import { type GlobalId, isStandard } from "../../resolve/symbols.ts";

export function derivedKeys(instances: readonly DerivedInstance[]): Map<GlobalId, string> {
  const used = new Map(instances.map((instance) => [instance.id, instancesIn(fieldsOf(instance))]));
  const reached = new Map<GlobalId, ReadonlySet<GlobalId>>();
  const derivedUsedBy = (id: GlobalId): GlobalId[] => (used.get(id) ?? []).filter((other) => used.has(other));
  for (const cycle of components(used.keys(), derivedUsedBy)) {
    const written = new Set<GlobalId>();
    for (const id of cycle.flatMap((member) => used.get(member) ?? [])) {
      if (!used.has(id) && !isStandard(id)) written.add(id);
      for (const further of reached.get(id) ?? []) written.add(further);
    }
    for (const member of cycle) reached.set(member, written);
  }
  return new Map(
    instances.map(({ id, trait, shape, dictionaryParameters }) => {
      const written = [...(reached.get(id) ?? [])].sort();
      return [id, [trait, typeOf(shape), ...dictionaryParameters.map(showPredicate), ...written].join(" ")];
    }),
  );
}

function typeOf(shape: DerivedInstance["shape"]): string {
  if (shape.kind === "data") return shape.type.id;
  return shape.kind === "tuple" ? `(${shape.items.length})` : `{${shape.labels.join()}}`;
}

const fieldsOf = ({ shape }: DerivedInstance): readonly Wanted[] =>
  shape.kind === "tuple" ? shape.items : shape.fields.flat();

function instancesIn(dictionaries: readonly Wanted[]): GlobalId[] {
  const ids = new Set<GlobalId>();
  const pending = new Set(dictionaries);
  for (const { evidence } of pending) {
    if (evidence?.kind === "parent") pending.add(evidence.child);
    if (evidence?.kind !== "instance") continue;
    ids.add(evidence.id);
    for (const argument of evidence.arguments) pending.add(argument);
  }
  return [...ids];
}
