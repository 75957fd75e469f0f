/** What each operator does. The checker has a rule for each and no declaration, so a test holds these types to it. */
import { arrows, shapeOf, type Term } from "../check/terms/term.ts";
import type * as ast from "../syntax/ast.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";

interface OperatorNote {
  /** Null for those that rewrite a call, and so are no functions. */
  readonly type: string | null;
  readonly doc: string;
}

const arithmetic = (trait: string, doc: string): OperatorNote => ({
  type: `a -> a -> a with ${trait}<a>`,
  doc,
});
const comparison = (trait: string, doc: string): OperatorNote => ({
  type: `a -> a -> bool with ${trait}<a>`,
  doc,
});

export const operatorNotes: Readonly<Record<ast.Operator, OperatorNote>> = {
  "+": arithmetic("Numeric", "Adds."),
  "-": arithmetic("Numeric", "Subtracts. On `nat` it stops at zero."),
  "*": arithmetic("Numeric", "Multiplies."),
  "/": arithmetic("Divisible", "Divides. Integers round towards zero, and dividing one by zero gives zero."),
  "%": arithmetic("Modulo", "The remainder, which has the sign of the left side."),
  "<>": arithmetic("Semigroup", "Joins two values."),
  "^": { type: "a -> nat -> a with Numeric<a>", doc: "Raises to a power." },
  "==": comparison("Comparable", "Whether the sides are equal."),
  "!=": comparison("Comparable", "Whether the sides differ."),
  "<": comparison("Ordered", "Whether the left side is less."),
  ">": comparison("Ordered", "Whether the left side is greater."),
  "<=": comparison("Ordered", "Whether the left side is less or equal."),
  ">=": comparison("Ordered", "Whether the left side is greater or equal."),
  "&&": { type: "bool -> bool -> bool", doc: "And. The right side is computed only if the left is true." },
  "||": { type: "bool -> bool -> bool", doc: "Or. The right side is computed only if the left is false." },
  "::": { type: "a -> List<a> -> List<a>", doc: "Puts an item in front of a list." },
  "++": { type: "List<a> -> List<a> -> List<a>", doc: "Joins two lists." },
  "+++": { type: "string -> string -> string", doc: "Joins two strings." },
  "<<": { type: "(a -> b) -> (c -> a) -> c -> b", doc: "`f << g` applies `g`, and then `f`." },
  ">>": { type: "(a -> b) -> (b -> c) -> a -> c", doc: "`f >> g` applies `f`, and then `g`." },
  "|.": { type: "a -> (a -> b) -> b", doc: "`x |. f(a)` is `f(a, x)`." },
  ".|": { type: "(a -> b) -> a -> b", doc: "`f(a) .| x` is `f(a, x)`." },
  "$.": { type: null, doc: "`x $. f(a)` is `f(x, a)`." },
  ".$": { type: null, doc: "`f(a) .$ x` is `f(x, a)`." },
};

/** In a run of one of these, the results along the way differ in type from the last. */
const changesType: readonly ast.Operator[] = ["<<", ">>", ".|", "^"];

/** The operator at `index` as a function of its two sides. */
export function operatorTerm(
  analysis: ModuleAnalysis,
  chain: ast.Expression & { kind: "operators" },
  index: number,
): Term | null {
  const { operands, operators, associativity } = chain;
  const { name } = operators[index];
  const whole = analysis.termOf(chain);
  const isLeftAPart = associativity === "left" && index > 0;
  const isRightAPart = associativity === "right" && index < operators.length - 1;
  const left = isLeftAPart ? whole : analysis.termOf(operands[index]);
  const right = isRightAPart ? whole : analysis.termOf(operands[index + 1]);
  if (!whole || !left || !right || operatorNotes[name].type === null) return null;
  if (name === "|.") {
    const step = shapeOf(right);
    return step.kind === "function" ? arrows([step.parameter, right], step.result) : null;
  }
  return operators.length > 1 && changesType.includes(name) ? null : arrows([left, right], whole);
}
