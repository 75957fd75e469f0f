import type { Atom, Block, Call, Expression, Lambda, Recursion } from "../core/ir.ts";
import { isAtom, isCons, isProduct } from "../core/make.ts";
import { blockContains, isInspection, tailsOf, visit } from "../core/traverse.ts";
import { indexesWhere } from "./indexes.ts";
import { unfoldingOf } from "./inline-call.ts";
import type { Library } from "./library.ts";
import { consumedParameters, isProducer } from "./list-folds.ts";
import { scannedParameters } from "./list-scans.ts";
import type { Facts } from "./summary.ts";

export function factsOf({ parameters, body }: Pick<Lambda, "parameters" | "body">, library: Library): Facts {
  /** The functions and labels that the body defines. */
  const own = new Set<Atom>();
  let size = 0;
  let higherOrder = false;
  let loops = false;
  let observes = false;
  let walks = false;
  let readsLists = false;
  const inspected = new Set<Atom>();
  const neededWhole = new Set<Atom>();
  const factsOfCallee = ({ operands: [callee] }: Call): Facts | undefined =>
    callee.kind === "global" ? library.value(callee.id).unfolding?.facts : undefined;
  const noteUses = (expression: Expression): void => {
    if (isAtom(expression)) return void neededWhole.add(expression);
    const passedOn = expression.kind === "call" ? factsOfCallee(expression)?.takesApart : undefined;
    expression.operands.forEach((operand, index) => {
      if (operand.kind !== "local") return;
      const isInspected = index === 0 ? isInspection(expression) : passedOn?.includes(index - 1);
      (isInspected ? inspected : neededWhole).add(operand);
    });
  };
  visit(body, (expression, local) => {
    size++;
    noteUses(expression);
    if (expression.kind === "lambda" && local) own.add(local);
    if (expression.kind === "recur" || expression.kind === "loop") {
      own.add(expression.label);
      loops = true;
      walks ||= observesItself(expression);
    }
    readsLists ||= expression.kind === "select" && expression.key === "tail";
    observes ||= expression.kind === "observe";
    if (expression.kind !== "call") return;
    observes ||= !!factsOfCallee(expression)?.observes;
    readsLists ||= !!unfoldingOf(expression, { library })?.facts.scans.length;
    const [callee] = expression.operands;
    higherOrder ||= callee.kind === "global" ? !!factsOfCallee(expression)?.higherOrder : !own.has(callee);
  });
  const results = tailsOf(body).map(({ result }) => result);
  const isFunction = (atom: Atom): boolean =>
    own.has(atom) || (atom.kind === "global" && library.value(atom.id).arity > 0);
  const isTakenApart = (parameter: Atom): boolean => inspected.has(parameter) && !neededWhole.has(parameter);
  const isHandedBack = (parameter: Atom): boolean =>
    results.some((result) => {
      if (result.kind === "build") return isCons(result.shape) && result.operands[1] === parameter;
      if (result.kind !== "call") return result === parameter;
      return factsOfCallee(result)?.handsBack.some((index) => result.operands[index + 1] === parameter);
    });
  return {
    size,
    higherOrder,
    loops,
    observes,
    walks,
    givesFunction: results.some(
      (result) =>
        result.kind === "lambda" ||
        (isAtom(result) ? isFunction(result) : result.kind === "build" && result.operands.some(isFunction)),
    ),
    constructs: results.some(({ kind }) => kind === "build" || kind === "extend" || kind === "constant"),
    constructsProduct: results.some(
      (result) =>
        result.kind === "extend" ||
        (result.kind === "build" && isProduct(result.shape)) ||
        (result.kind === "call" && factsOfCallee(result)?.constructsProduct),
    ),
    takesApart: indexesWhere(parameters, isTakenApart),
    handsBack: indexesWhere(parameters, isHandedBack),
    produces: loops && producesList(body),
    consumes: loops ? consumedParameters(parameters, body) : [],
    scans: readsLists ? scannedParameters(parameters, body, library) : [],
  };
}

const observesItself = ({ body, parameters }: Recursion): boolean =>
  blockContains(
    body,
    (inner) => inner.kind === "observe" && (parameters as readonly Atom[]).includes(inner.operands[0]),
  );

const producesList = ({ result }: Block): boolean => result.kind === "recur" && isProducer(result);
