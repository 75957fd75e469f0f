/** The type of `@x` and of `name(@x)`. */
import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import { quoted } from "../../diagnostics/catalogue/words.ts";
import { type GlobalId, nameOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import { arrow, type Term, variablesOf } from "../terms/term.ts";
import type { Expression } from "../typed.ts";
import type { Inference } from "./inference.ts";
import { inferGlobal } from "./names.ts";

/** The fold whose clauses are being checked. */
export interface FoldType {
  readonly subject: Term;
  readonly result: Term;
  /** For a top-level fold with a declared type, at which a bare `@` uses it. */
  readonly declared: { readonly id: GlobalId; readonly bareCalls: FoldCall[] } | null;
}

export interface FoldCall {
  readonly subject: Term;
  readonly result: Term;
  /** Null for the enclosing fold, with the dictionaries that it has. */
  callee: Expression | null;
}

type Folded = ast.Pattern & { kind: "folded" };

/** `part` is the type of the value that the `@` stands on. */
export function checkFoldCall(inference: Inference, pattern: Folded, part: Term, fold: FoldType): FoldCall {
  const call =
    pattern.fold === null
      ? bareCall(inference, pattern, part, fold)
      : namedCall(inference, pattern.fold, fold);
  inference.expect(
    pattern.span,
    part,
    call.subject,
    reasons.folded(pattern.name.text, pattern.fold?.text ?? null),
  );
  return call;
}

/** Once the clauses are checked, each bare `@` that can be at the fold's own type is, rather than at a default. */
export function preferOwnType(inference: Inference, fold: FoldType): void {
  for (const call of fold.declared?.bareCalls ?? []) {
    if (inference.fits(arrow(call.subject, call.result), arrow(fold.subject, fold.result)))
      call.callee = null;
  }
}

const ownCall = ({ subject, result }: FoldType): FoldCall => ({ subject, result, callee: null });

function bareCall(inference: Inference, { span }: Folded, part: Term, fold: FoldType): FoldCall {
  if (fold.declared === null) return ownCall(fold);
  const inSubject = variablesOf(fold.subject);
  const subjectDecides = [...variablesOf(fold.result)].every((found) => inSubject.has(found));
  if (subjectDecides && inference.fits(part, fold.subject)) return ownCall(fold);
  const { id, bareCalls } = fold.declared;
  const call = globalCall(inference, id, { span, text: nameOf(id) });
  bareCalls.push(call);
  return call;
}

function namedCall(inference: Inference, name: ast.QualifiedName, fold: FoldType): FoldCall {
  const target = inference.meaningOf(name);
  const isOwnType =
    target.kind !== "value" || (target.id === inference.body.peers.self && fold.declared === null);
  return isOwnType ? ownCall(fold) : globalCall(inference, target.id, name);
}

function globalCall(
  inference: Inference,
  id: GlobalId,
  { span, text }: Pick<ast.Name, "span" | "text">,
): FoldCall {
  const { node, type } = inferGlobal(inference, id, { span, subject: quoted(text) });
  const [subject, result] = [inference.fresh(), inference.fresh()];
  if (!inference.fits(type, arrow(subject, result))) inference.giveUp(arrow(subject, result));
  const isPlainSelf =
    id === inference.body.peers.self && node.kind === "global" && node.dictionaries.length === 0;
  return { subject, result, callee: isPlainSelf ? null : node };
}
