/** A run of operators of one precedence. Each is checked by a loop, since it may be thousands long. */
import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import { quoted } from "../../diagnostics/catalogue/words.ts";
import { joinSpans } from "../../diagnostics/source.ts";
import { builtin, type GlobalId } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import { arrow, bool, invalid, listOf, nat, string, type Term } from "../terms/term.ts";
import { COMPARABLE, type Goal, NUMERIC, ORDERED } from "../traits/goal.ts";
import type { Expression, OperatorUse } from "../typed.ts";
import { checkExpression } from "./expressions.ts";
import { type Inference, isUnknown } from "./inference.ts";
import { noteCall } from "./names.ts";
import { checkPipeline } from "./pipelines.ts";
import { refusesOperand } from "./sections.ts";

export type Chain = ast.Expression & { kind: "operators" };

interface Checked {
  readonly operands: readonly Expression[];
  readonly type: Term;
  readonly operators?: readonly OperatorUse[];
}

export const operatorMethods = new Map<ast.Operator, readonly [trait: GlobalId, method: string]>([
  ["+", [NUMERIC, "+"]],
  ["-", [NUMERIC, "-"]],
  ["*", [NUMERIC, "*"]],
  ["/", [builtin("Divisible"), "/"]],
  ["%", [builtin("Modulo"), "%"]],
  ["<>", [builtin("Semigroup"), "<>"]],
  ["==", [COMPARABLE, "=="]],
  ["!=", [COMPARABLE, "=="]],
  ["<", [ORDERED, "compare"]],
  [">", [ORDERED, "compare"]],
  ["<=", [ORDERED, "compare"]],
  [">=", [ORDERED, "compare"]],
]);

export function checkOperators(
  inference: Inference,
  chain: Chain,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const names = chain.operators.map(({ name }) => name);
  if (refusesOperand(inference, chain.operands, names, expected))
    return { kind: "invalid", span: chain.span };
  let checked: Checked;
  switch (chain.operators[0].name) {
    case "|.":
    case ".|":
    case "$.":
    case ".$":
      return checkPipeline(inference, chain, expected, reason);
    case "&&":
    case "||":
      checked = { operands: checkAll(inference, chain, bool), type: bool };
      break;
    case "<<":
    case ">>":
      checked = checkComposition(inference, chain);
      break;
    case "::":
    case "++":
    case "+++":
      checked = checkSequence(inference, chain, expected, reason);
      break;
    case "^":
      checked = checkPower(inference, chain);
      break;
    default:
      checked = checkMethods(inference, chain);
  }
  const { span, associativity } = chain;
  inference.expect(span, checked.type, expected, reason);
  const operators =
    checked.operators ?? chain.operators.map(({ name, span }) => ({ name, span, dictionary: null }));
  return { kind: "operators", span, associativity, operands: checked.operands, operators };
}

function checkAll(inference: Inference, { operands, operators }: Chain, type: Term): Expression[] {
  return operands.map((operand, index) =>
    checkExpression(inference, operand, type, reasons.operand(operators[Math.max(index - 1, 0)].name)),
  );
}

function checkMethods(inference: Inference, chain: Chain): Checked {
  const type = inference.fresh();
  const operands: Expression[] = [];
  for (const [index, operand] of chain.operands.entries()) {
    const why = index === 0 ? reasons.noReason : reasons.otherOperand(chain.operators[index - 1].name);
    operands.push(checkExpression(inference, operand, type, why));
  }
  const goals = new Map<GlobalId, Goal>();
  const operators = chain.operators.map(({ name, span }) => {
    const [trait, method] = operatorMethods.get(name) as [GlobalId, string];
    const dictionary =
      goals.get(trait) ??
      inference.want(trait, inference.faults.isBlamed(type) ? invalid : type, {
        span,
        subject: quoted(name),
      });
    goals.set(trait, dictionary);
    noteCall(inference, dictionary, trait, method, span);
    return { name, span, dictionary };
  });
  if (goals.has(COMPARABLE) || goals.has(ORDERED)) return { operands, operators, type: bool };
  return { operands, operators, type: inference.faults.isBlamed(type) ? invalid : type };
}

function checkPower(inference: Inference, chain: Chain): Checked {
  const base = inference.fresh();
  const operands = chain.operands.map((operand, index) =>
    checkExpression(inference, operand, index === 0 ? base : nat, reasons.exponent()),
  );
  const operators = chain.operators.map(({ name, span }, index) => {
    const dictionary = inference.want(NUMERIC, index === 0 ? base : nat, { span, subject: quoted(name) });
    inference.body.uses.push({ kind: "global", span, id: builtin("power"), dictionaries: [dictionary] });
    return { name, span, dictionary };
  });
  return { operands, operators, type: base };
}

function checkComposition(inference: Inference, chain: Chain): Checked {
  const { name } = chain.operators[0];
  const joined = (near: Term, far: Term): Term => (name === ">>" ? arrow(near, far) : arrow(far, near));
  const first = inference.fresh();
  let last = first;
  const operands = chain.operands.map((operand, index) => {
    const near = last;
    last = inference.fresh();
    return checkExpression(
      inference,
      operand,
      joined(near, last),
      index === 0 ? reasons.operand(name) : reasons.composed(name),
    );
  });
  return { operands, type: joined(first, last) };
}

/** `::`, `++` and `+++` each give the type of their right side, so one type serves the whole run. */
function checkSequence(inference: Inference, chain: Chain, expected: Term, reason: reasons.Reason): Checked {
  const item = inference.fresh();
  const typeOf = (operator: ast.Operator): Term => (operator === "+++" ? string : listOf(item));
  const type = typeOf(chain.operators[0].name);
  const isSteered = inference.fits(type, expected) && !isUnknown(item);
  const inherited = reasons.partOf(reason);
  const last = chain.operands.length - 1;
  const whys = new Map(chain.operators.map(({ name }) => [name, reasons.operand(name)]));
  const operands = chain.operands.map((operand, index) => {
    const { name } = chain.operators[Math.min(index, last - 1)];
    const before = chain.operators[Math.max(index - 1, 0)].name;
    if ((name === "+++") !== (before === "+++")) {
      inference.expect(
        joinSpans(operand.span, chain.span),
        typeOf(name),
        typeOf(before),
        reasons.operand(before),
      );
    }
    const isItem = name === "::" && index < last;
    return checkExpression(
      inference,
      operand,
      isItem ? item : typeOf(name),
      isSteered && isItem ? inherited : (whys.get(name) as reasons.Reason),
    );
  });
  return { operands, type };
}
