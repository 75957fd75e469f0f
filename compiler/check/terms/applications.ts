/** Takes a type apart into a head and arguments. This is the one step by which types of two kinds could meet. */
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Kind } from "../types.ts";
import { type KindTerm, splitKind, unifyKinds } from "./kinds.ts";
import { isOpened, type Shape, type Term, type Variable } from "./term.ts";

export interface Declarations {
  type(id: GlobalId): { readonly typeKind: Kind };
}

/** With "ignored", `f<a>` also fits a type whose last argument is a row or a type constructor. That gets a warning. */
export type Kinds = "respected" | "ignored";

type Application = Shape & { kind: "applied" | "named" };

const isApplication = (shape: Shape): shape is Application =>
  (shape.kind === "applied" || shape.kind === "named") && !isOpened(shape);

/** Lines up `f<a>` with `Result<v, e>` as `[f, a]` and `[Result<v>, e]`. Null if they cannot be lined up. */
export function splitApplication(
  a: Shape,
  b: Shape,
  declarations: Declarations,
  kinds: Kinds,
): [Term[], Term[]] | null {
  if (!isApplication(a) || !isApplication(b)) return null;
  const applied = [a, b].filter(({ kind }) => kind === "applied");
  const count = Math.min(...applied.map((side) => side.arguments.length));
  if (a.arguments.length < count || b.arguments.length < count) return null;
  const first = kindBeforeLast(a, count, declarations);
  const second = kindBeforeLast(b, count, declarations);
  if (first === null || second === null) return null;
  if (kinds === "respected" && !unifyKinds(first, second)) return null;
  return [splitOffLast(a, count), splitOffLast(b, count)];
}

function splitOffLast(whole: Application, count: number): Term[] {
  const kept = whole.arguments.slice(0, -count);
  const head = whole.kind === "applied" && kept.length === 0 ? whole.head : { ...whole, arguments: kept };
  return [head, ...whole.arguments.slice(-count)];
}

/** The kind of a type without its last `count` arguments. */
function kindBeforeLast(whole: Application, count: number, declarations: Declarations): KindTerm | null {
  let kind =
    whole.kind === "named" ? declarations.type(whole.id).typeKind : (whole.head as Variable).typeKind;
  for (let index = count; index < whole.arguments.length; index++) {
    const split = splitKind(kind);
    if (split === null) return null;
    kind = split.result;
  }
  return kind;
}
