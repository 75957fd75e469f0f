// Values of plain types on their way out. An export names what its result needs, if it needs anything.
import { copyOf } from "../copies.ts";
import { recordForm, TUPLE } from "../forms.ts";
import type { PlainType } from "./types.ts";

/** A list is shared with JavaScript, and needs no check when it comes back. A primitive has no token. */
export function shareOut({ token }: PlainType, value: unknown): unknown {
  (token as WeakMap<object, unknown> | undefined)?.set(value as object, value);
  return value;
}

/** Copies records and tuples, down to the lists in them. */
export function copyOut(type: PlainType, value: unknown, above: unknown[] = []): unknown {
  const { parts, labels } = type;
  if (!parts) return shareOut(type, value);
  const source = value as Record<string, unknown>;
  above.push(source);
  const values = parts.map((part, index) => copyOut(part, source[labels ? labels[index] : index], above));
  above.pop();
  return copyOf(source, values, labels ? recordForm(labels) : TUPLE, above);
}
