/** A type may not hold a function that takes the type itself: that would allow a loop with no recursion. */
import * as messages from "../../diagnostics/catalogue/recursion.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { type GlobalId, globalId, nameOf, standardModule } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import type { Type } from "../types.ts";

const MACHINE = globalId(standardModule("Codata.Machine"), "Machine");

/** Whether the argument at this index of a declared type stands left of an arrow. */
export function isNegativeParameter(id: GlobalId, index: number, environment: Environment): boolean {
  return id === MACHINE ? index === 0 : environment.type(id).negativeParameters.includes(index);
}

/** The type of a field of a constructor or cotype. */
export interface WrittenType {
  readonly owner: GlobalId;
  readonly type: Type;
  readonly span: Span;
}

/** Checks the fields of one group of mutually recursive types, and gives their negative parameters. */
export function checkPositivity(
  fields: readonly WrittenType[],
  environment: Environment,
  report: Report,
): Map<GlobalId, number[]> {
  const group = new Map(fields.map(({ owner }) => [owner, new Set<number>()]));
  const isNegative = (id: GlobalId, index: number): boolean =>
    group.get(id)?.has(index) ?? isNegativeParameter(id, index, environment);
  const faults = new Map<WrittenType, { id: GlobalId; cause: messages.NegativeCause }>();
  let grew = true;

  const visit = (field: WrittenType, type: Type, cause: messages.NegativeCause | null): void => {
    const markParameter = (index: number | null): void => {
      const negatives = group.get(field.owner) as Set<number>;
      if (cause === null || index === null || negatives.has(index)) return;
      negatives.add(index);
      grew = true;
    };
    switch (type.kind) {
      case "alias":
        return visit(field, type.type, cause);
      case "function":
        visit(field, type.parameter, cause ?? { kind: "arrow" });
        return visit(field, type.result, cause);
      case "tuple":
        return type.items.forEach((item) => visit(field, item, cause));
      case "record":
        markParameter(type.rest);
        return type.fields.forEach((inner) => visit(field, inner.type, cause));
      case "variable":
        markParameter(type.index);
        return type.arguments.forEach((part) => visit(field, part, cause ?? { kind: "variable" }));
      case "named":
        if (cause !== null && group.has(type.id) && !faults.has(field))
          faults.set(field, { id: type.id, cause });
        return type.arguments.forEach((part, index) =>
          visit(
            field,
            part,
            cause ?? (isNegative(type.id, index) ? { kind: "argument", of: nameOf(type.id) } : null),
          ),
        );
    }
  };

  while (grew) {
    grew = false;
    for (const field of fields) visit(field, field.type, null);
  }
  for (const [{ owner, span }, { id, cause }] of faults)
    report(span, messages.negativeType(nameOf(id), nameOf(owner), cause));
  return new Map(
    [...group].map(([id, negatives]) => [id, [...negatives].sort((left, right) => left - right)]),
  );
}
