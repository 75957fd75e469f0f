/** The declarations for one top-level definition. */
import type * as es from "estree";
import { walk } from "estree-walker";
import type { Block, Definition, Lambda } from "../core/ir.ts";
import { visit } from "../core/traverse.ts";
import { functionOf } from "../optimize/groups.ts";
import * as js from "./builders.ts";
import { FunctionBody } from "./function-body.ts";
import { RETURN, soleValue } from "./position.ts";
import type { Surroundings } from "./surroundings.ts";

/** A frame counts as one unit of depth for each this many variables. */
const VARIABLES_PER_UNIT = 16;

export function declareDefinition(
  definition: Definition,
  surroundings: Surroundings,
  pastLimit = definition,
): es.Statement[] {
  const name = surroundings.linker.global(definition.id);
  const lambda = functionOf(definition);
  if (!lambda) return [js.constant(name, valueOf(definition.body, surroundings))];
  const twin = surroundings.twinOf(definition.id);
  if (twin) return declareDeep(name, twin, lambda, functionOf(pastLimit) ?? lambda, surroundings);
  const body = new FunctionBody(surroundings);
  return [
    js.declareFunction(
      name,
      body.declareParameters(lambda.parameters, false),
      body.block(lambda.body, RETURN),
    ),
  ];
}

/** The function recurses natively while it is shallow, and then hands over to a generator that does the same. */
function declareDeep(
  name: es.Identifier,
  twin: es.Identifier,
  lambda: Lambda,
  pastLimit: Lambda,
  surroundings: Surroundings,
): es.Statement[] {
  const { linker } = surroundings;
  const limit = js.member(linker.runtime("stack"), "limit");
  const runSteps = linker.runtime("runSteps");
  let variables = lambda.parameters.length;
  visit(lambda.body, (_, local) => void (local && (local.name !== "" || local.uses > 1) && variables++));

  const native = new FunctionBody(surroundings);
  const parameters = native.declareParameters(lambda.parameters, true);
  const depth = native.fresh("depth");
  native.recursing = {
    kind: "native",
    depth: js.binary(depth, "+", js.literal(Math.ceil(variables / VARIABLES_PER_UNIT))),
  };
  const handOver = js.ifThen(js.binary(depth, ">", limit), [
    js.returns(js.call(runSteps, [js.call(twin, parameters)])),
  ]);

  const generator = new FunctionBody(surroundings);
  generator.recursing = { kind: "yield" };
  return [
    js.declareFunction(
      name,
      [...parameters, js.withDefault(depth, js.literal(0))],
      [handOver, ...native.block(lambda.body, RETURN)],
    ),
    js.declareFunction(
      twin,
      generator.declareParameters(pastLimit.parameters, true),
      generator.block(pastLimit.body, RETURN),
      true,
    ),
  ];
}

/** An initialiser that a bundler may drop if the value is unused. */
function valueOf(body: Block, surroundings: Surroundings): es.Expression {
  const statements = new FunctionBody(surroundings).block(body, RETURN);
  const value = soleValue(statements, RETURN);
  if (value && (surroundings.effectful || markPure(value))) return value;
  const computed = js.call(js.arrow([], statements), []);
  return surroundings.effectful ? computed : js.pure(computed);
}

const INERT = new Set([
  "Identifier",
  "Literal",
  "ArrayExpression",
  "ObjectExpression",
  "Property",
  "UnaryExpression",
]);

/** Marks the expression's calls, unless it has something else that a bundler would not take as pure. */
function markPure(value: es.Expression): boolean {
  const calls: es.CallExpression[] = [];
  let isInert = true;
  walk(value, {
    enter(node) {
      if (node.type === "ArrowFunctionExpression") this.skip();
      else if (node.type === "CallExpression" || node.type === "NewExpression") calls.push(node);
      else isInert &&= INERT.has(node.type);
    },
  });
  if (!isInert || calls.length > 3) return false;
  calls.forEach(js.pure);
  return true;
}
