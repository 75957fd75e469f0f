/** Kind inference. In a declaration, a kind that nothing decides is `*`. */
import type { Kind, OpenKind } from "../types.ts";

interface UnknownKind {
  link: KindTerm | null;
}

export type KindTerm =
  "*" | "row" | { readonly parameter: KindTerm; readonly result: KindTerm } | UnknownKind;

export const unknownKind = (): KindTerm => ({ link: null });

const isUnknown = (kind: KindTerm): kind is UnknownKind => typeof kind === "object" && "link" in kind;

export function followKind(kind: KindTerm): KindTerm {
  let end = kind;
  while (isUnknown(end) && end.link !== null) end = end.link;
  for (let at = kind; at !== end && isUnknown(at);) {
    const next = at.link as KindTerm;
    at.link = end;
    at = next;
  }
  return end;
}

export function arrowKind(parameters: readonly KindTerm[], result: KindTerm): KindTerm {
  return parameters.reduceRight((rest, parameter) => ({ parameter, result: rest }), result);
}

/** The parameter and result of a kind that takes an argument, or can be made to. */
export function splitKind(
  kind: KindTerm,
): { readonly parameter: KindTerm; readonly result: KindTerm } | null {
  const found = followKind(kind);
  if (typeof found === "string") return null;
  return isUnknown(found) ? (found.link = { parameter: unknownKind(), result: unknownKind() }) : found;
}

function occurs(unknown: UnknownKind, kind: KindTerm): boolean {
  const found = followKind(kind);
  if (typeof found === "string" || isUnknown(found)) return found === unknown;
  return occurs(unknown, found.parameter) || occurs(unknown, found.result);
}

export function unifyKinds(first: KindTerm, second: KindTerm): boolean {
  const [left, right] = [followKind(first), followKind(second)];
  if (left === right) return true;
  if (isUnknown(left)) {
    if (occurs(left, right)) return false;
    left.link = right;
    return true;
  }
  if (isUnknown(right)) return unifyKinds(right, left);
  if (typeof left === "string" || typeof right === "string") return false;
  return unifyKinds(left.parameter, right.parameter) && unifyKinds(left.result, right.result);
}

export function finishKind(kind: KindTerm): Kind {
  const found = followKind(kind);
  if (typeof found === "string") return found;
  return isUnknown(found)
    ? "*"
    : { parameter: finishKind(found.parameter), result: finishKind(found.result) };
}

/** Makes each part that is still unknown `*` for good. */
export function settleKind(kind: KindTerm): void {
  unifyKinds(kind, finishKind(kind));
}

/** `open` holds the unknown kinds met so far, whose indexes are their numbers. */
export function freezeKind(kind: KindTerm, open: KindTerm[]): OpenKind {
  const found = followKind(kind);
  if (typeof found === "string") return found;
  if (!isUnknown(found))
    return { parameter: freezeKind(found.parameter, open), result: freezeKind(found.result, open) };
  if (!open.includes(found)) open.push(found);
  return open.indexOf(found);
}

export function thawKind(kind: OpenKind, open: KindTerm[]): KindTerm {
  if (typeof kind === "string") return kind;
  if (typeof kind === "number") return (open[kind] ??= unknownKind());
  return { parameter: thawKind(kind.parameter, open), result: thawKind(kind.result, open) };
}

export function arityOf(kind: Kind): number {
  return typeof kind === "string" ? 0 : 1 + arityOf(kind.result);
}

export function showKind(kind: Kind): string {
  if (typeof kind === "string") return kind;
  const parameter = showKind(kind.parameter);
  return `${typeof kind.parameter === "string" ? parameter : `(${parameter})`} -> ${showKind(kind.result)}`;
}
