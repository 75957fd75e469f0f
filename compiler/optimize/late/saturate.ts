/**
 * Makes currying explicit. Afterwards each lambda is one JavaScript function, and each call is one
 * JavaScript call with just the arguments that the function takes. A known function takes them all at
 * once; a function that is passed around as a value takes one at a time.
 */
import type { Atom, Binding, Block, Call, Expression, Lambda, Local } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { rewrite, visit } from "../../core/traverse.ts";
import type { Library } from "../library.ts";

function curried({ parameters, body }: Lambda): Lambda {
  const innermost = make.lambda(parameters.slice(-1), body);
  return parameters
    .slice(0, -1)
    .reduceRight((inner, parameter) => make.lambda([parameter], make.just(inner)), innermost);
}

export function saturate(body: Block, library: Library): boolean {
  const arities = new Map<Local, number>();
  visit(body, (expression, local) => {
    if (expression.kind === "lambda" && local && local.calls > 0)
      arities.set(local, expression.parameters.length);
    if (expression.kind === "recur") arities.set(expression.label, expression.parameters.length);
  });
  const arityOf = (atom: Atom): number =>
    (atom.kind === "global" ? library.value(atom.id).arity : atom.kind === "local" && arities.get(atom)) || 1;

  const partial = (callee: Atom, args: readonly Atom[], place: Call["place"]): Lambda =>
    curried(
      make.lambdaOf(arityOf(callee) - args.length, (rest) => make.call(callee, [...args, ...rest], place)),
    );
  const asValue = (atom: Atom, out: Binding[]): Atom =>
    arityOf(atom) > 1 ? make.bind(out, partial(atom, [], null)) : atom;

  const isSaturated = ({ operands: [callee, ...args] }: Call): boolean =>
    args.length === arityOf(callee) && args.every((argument) => arityOf(argument) === 1);
  const applyInTurn = ({ operands: [callee, ...given], place }: Call, out: Binding[]): Expression => {
    const args = given.map((argument) => asValue(argument, out));
    const arity = arityOf(callee);
    if (args.length < arity) return partial(callee, args, place);
    return args
      .slice(arity)
      .reduce(
        (result, argument) => make.call(make.bind(out, result), [argument], place),
        make.call(callee, args.slice(0, arity), place),
      );
  };

  return rewrite(body, (expression, out, local) => {
    if (make.isAtom(expression)) return asValue(expression, out);
    if (expression.kind === "call")
      return isSaturated(expression) ? expression : applyInTurn(expression, out);
    if (expression.kind === "lambda")
      return (local && arities.has(local)) || expression.parameters.length === 1
        ? expression
        : curried(expression);
    if (expression.kind === "lazy" || expression.operands.every((operand) => arityOf(operand) === 1))
      return expression;
    return { ...expression, operands: expression.operands.map((operand) => asValue(operand, out)) };
  });
}
