import type { Atom, Block, Lambda, Recursion } from "../core/ir.ts";
import { isAtom, isProduct } from "../core/make.ts";
import { blockContains, tailsOf, visit } from "../core/traverse.ts";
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
  let walks = false;
  let readsLists = false;
  visit(body, (expression, local) => {
    size++;
    if (expression.kind === "lambda" && local) own.add(local);
    if (expression.kind === "recur" || expression.kind === "loop") {
      own.add(expression.label);
      loops = true;
      walks ||= observesItself(expression);
    }
    readsLists ||= expression.kind === "select" && expression.key === "tail";
    if (expression.kind !== "call") return;
    readsLists ||= !!unfoldingOf(expression, { library })?.facts.scans.length;
    const [callee] = expression.operands;
    higherOrder ||=
      callee.kind === "global"
        ? (library.value(callee.id).unfolding?.facts.higherOrder ?? false)
        : !own.has(callee);
  });
  const results = tailsOf(body).map(({ result }) => result);
  const isFunction = (atom: Atom): boolean =>
    own.has(atom) || (atom.kind === "global" && library.value(atom.id).arity > 0);
  return {
    size,
    higherOrder,
    loops,
    walks,
    givesFunction: results.some(
      (result) =>
        result.kind === "lambda" ||
        (isAtom(result) ? isFunction(result) : result.kind === "build" && result.operands.some(isFunction)),
    ),
    constructs: results.some(({ kind }) => kind === "build" || kind === "extend" || kind === "constant"),
    constructsProduct: results.some(
      (result) => result.kind === "extend" || (result.kind === "build" && isProduct(result.shape)),
    ),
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
