/** `let` and `do`. */
import * as reasons from "../../diagnostics/catalogue/reasons.ts";

import { quoted } from "../../diagnostics/catalogue/words.ts";
import { boundName } from "../../resolve/bodies.ts";
import type { Local } from "../../resolve/meanings.ts";
import type * as ast from "../../syntax/ast.ts";
import { apply, isNamed, type Term, unit } from "../terms/term.ts";
import { MONAD } from "../traits/goal.ts";
import type { Binding, Expression, Statement } from "../typed.ts";
import { checkExpression, inferExpression } from "./expressions.ts";
import { generaliseLocal } from "./generalise.ts";
import { type Inference, isUnknown } from "./inference.ts";
import { riskyInteger } from "./literals.ts";
import { noteCall } from "./names.ts";
import { checkPattern, warnIfAction } from "./patterns.ts";

export function checkBinding(inference: Inference, { pattern, value }: ast.Binding): Binding {
  const name = boundName(pattern);
  if (name === null) return checkDestructuring(inference, pattern, value);
  const marks = { goals: inference.body.goals.length, observations: inference.observations.length };
  const reason = pattern.kind === "annotated" ? reasons.declared(name.text) : reasons.noReason;
  const { type, checked, node } = inference.insideLet(() => {
    const type = inference.fresh();
    const checked = checkPattern(inference, pattern, type, reasons.annotation());
    return { type, checked, node: checkExpression(inference, value, type, reason) };
  });
  const symbol = inference.meaningOf(name) as Local;
  const scheme = generaliseLocal(inference, type, marks);
  inference.locals.set(symbol, { ...scheme, integer: riskyInteger(value) });
  if (!symbol.isUsed && symbol.name.startsWith("_")) warnIfAction(inference, symbol.name, symbol.span, type);
  return { pattern: checked, dictionaryParameters: scheme.parameters, value: node };
}

function checkDestructuring(inference: Inference, pattern: ast.Pattern, value: ast.Expression): Binding {
  const { node, type } = inferExpression(inference, value);
  if (pattern.kind === "wildcard") warnIfAction(inference, "_", pattern.span, type);
  return {
    pattern: checkPattern(inference, pattern, type, reasons.subject("let")),
    dictionaryParameters: [],
    value: node,
  };
}

export function checkDo(
  inference: Inference,
  node: ast.Expression & { kind: "do" },
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span } = node;
  const earlier = node.statements.slice(0, -1);
  const last = node.statements[earlier.length] as ast.Statement & { kind: "action" };
  const monad = inference.fresh();
  monad.typeKind = { parameter: "*", result: "*" };
  const value = inference.fresh();
  const isChain = earlier.some(({ kind }) => kind === "action");
  const type = isChain || last.pattern !== null ? apply(monad, [value]) : expected;
  // Wanted first: it decides how a `Result` is read, and traces an error in a statement to a type that is no monad.
  const dictionary = isChain
    ? inference.want(MONAD, monad, {
        span: { start: span.start, end: span.start + "do".length },
        subject: quoted("do"),
      })
    : null;
  const fits = inference.fits(type, expected);
  const isDecided = !isUnknown(monad);
  const statements = earlier.map((statement): Statement => {
    if (statement.kind === "let") return { kind: "let", binding: checkBinding(inference, statement.binding) };
    const given = inference.fresh();
    const action = checkExpression(inference, statement.action, apply(monad, [given]), reasons.statement());
    const pattern = statement.pattern ?? { kind: "wildcard", span: statement.span };
    return {
      kind: "action",
      pattern: checkPattern(inference, pattern, given, reasons.subject("<-")),
      action,
    };
  });

  let why = !isChain || isDecided ? reason : reasons.statement();
  if (last.pattern !== null && isNamed(value, unit.id)) why = reasons.lastBind(why);
  const result = checkExpression(inference, last.action, type, why);
  if (last.pattern !== null)
    inference.lastPatterns.push(checkPattern(inference, last.pattern, value, reasons.subject("<-")));
  if (!fits) inference.expect(span, type, expected, reason);
  if (dictionary !== null) noteCall(inference, dictionary, MONAD, "bind", dictionary.origin.span);
  return { kind: "do", span, monad: dictionary, statements, result };
}
