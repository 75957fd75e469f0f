/** Records that are built, extended or updated. Where all the labels are known, each is one object literal. */
import type * as typed from "../../check/typed.ts";
import type { Atom, Binding, Expression } from "../ir.ts";
import * as make from "../make.ts";
import type { DefinitionScope } from "./scope.ts";

type Entry = readonly [label: string, value: Atom];

export function lowerRecord(
  { fields, rest }: typed.Expression & { kind: "record" },
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const entries = lowerFields(fields, out, scope);
  if (!rest) return make.record(entries);
  return withEntries(make.bind(out, scope.lower(rest.value, out)), rest.labels, entries, out);
}

export function lowerUpdate(
  { fields, rest }: typed.Expression & { kind: "update" },
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const base = make.bind(out, scope.lower(rest.value, out));
  return withEntries(base, rest.labels, lowerFields(fields, out, scope), out);
}

function lowerFields(
  fields: readonly typed.Field<typed.Expression>[],
  out: Binding[],
  scope: DefinitionScope,
): Entry[] {
  return fields.map(({ label, value }) => [label, make.bind(out, scope.lower(value, out))]);
}

/** `kept` has the labels that come from the base, if they are known. */
function withEntries(
  base: Atom,
  kept: readonly string[] | null,
  entries: readonly Entry[],
  out: Binding[],
): Expression {
  if (kept === null) {
    return {
      kind: "extend",
      operands: [base, ...entries.map(([, value]) => value)],
      labels: entries.map(([label]) => label),
    };
  }
  const copied = kept.map((label): Entry => [label, make.bind(out, make.select(base, label))]);
  return make.record([...entries, ...copied]);
}
