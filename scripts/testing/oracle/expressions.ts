/** Evaluates the typed tree, strictly and from left to right. */
import type * as typed from "../../../compiler/check/typed.ts";
import { valueOfLiteral } from "./literals.ts";
import { evaluateOperators } from "./operators.ts";
import { destructure, runClauses } from "./patterns.ts";
import type { Generic, OracleScope } from "./scope.ts";
import type { KnownType } from "./types.ts";
import { apply, curry, type Data, data, type Fields, Lazy, type List, NAT, tagOf } from "./values.ts";

type ExpressionOf<Kind> = typed.Expression & { kind: Kind };

export function evaluate(expression: typed.Expression, scope: OracleScope): unknown {
  const { oracle } = scope;
  const all = (parts: readonly typed.Expression[]): unknown[] => parts.map((part) => evaluate(part, scope));
  const typesOf = (wanted: readonly typed.Wanted[]): KnownType[] => wanted.map((one) => scope.typeOf(one));
  oracle.meter.spend(1);
  switch (expression.kind) {
    case "literal":
      return valueOfLiteral(expression.literal, scope);
    case "local":
      return scope.lookUp(expression.symbol)(typesOf(expression.dictionaries));
    case "global":
      return oracle.global(expression.id)(typesOf(expression.dictionaries));
    case "method": {
      const [type, ...own] = typesOf(expression.dictionaries);
      return oracle.instances.method(expression.dictionaries[0].trait, type, expression.name, own);
    }
    case "constructor":
      return constructorValue(expression.of, scope);
    case "call":
      return apply(evaluate(expression.callee, scope), ...all(expression.arguments));
    case "field":
      return (evaluate(expression.record, scope) as Fields)[expression.label];
    case "observe":
      return (evaluate(expression.codata, scope) as Map<string, Lazy>).get(expression.label)!.force();
    case "not":
      return !evaluate(expression.operand, scope);
    case "operators":
      return evaluateOperators(expression, scope);
    case "tuple":
      return all(expression.items);
    case "list":
      return oracle.runtime.listOf(all(expression.items));
    case "record":
      return evaluateRecord(expression, scope);
    case "update": {
      const old = evaluate(expression.rest.value, scope) as Fields;
      return { ...old, ...evaluateFields(expression.fields, scope) };
    }
    case "function": {
      const { clauses } = expression;
      return curry(clauses[0]?.patterns.length ?? 1, (args) => runClauses(clauses, args, scope));
    }
    case "let":
      return evaluate(expression.body, expression.bindings.reduce(bind, scope));
    case "if": {
      const taken = expression.branches.find(({ condition }) => evaluate(condition, scope));
      return evaluate(taken?.body ?? expression.otherwise, scope);
    }
    case "match":
      return runClauses(expression.clauses, [evaluate(expression.subject, scope)], scope);
    case "fold": {
      const fold = (subject: unknown): unknown => runClauses(expression.clauses, [subject], scope, fold);
      return fold;
    }
    case "unfold":
      return evaluateUnfold(expression, scope);
    case "do":
      return runStatements(expression, 0, scope);
    case "foreign":
      return oracle.callForeign(expression, all(expression.arguments), scope.module);
    case "invalid":
      throw new Error("a program without errors has an invalid expression");
  }
}

/** A value that is computed when first used, and then once for each choice of types for its constraints. */
export function generic(
  constraints: readonly typed.DictionaryParameter[],
  body: typed.Expression,
  scope: OracleScope,
): Generic {
  const values = new Map<string, Lazy>();
  return (types) => {
    const key = types.map((type) => type.key).join();
    if (!values.has(key)) {
      const inside = scope.withTypes(scope.oracle.types.enter(scope.types, constraints, types));
      values.set(key, new Lazy(() => evaluate(body, inside)));
    }
    return values.get(key)!.force();
  };
}

function bind(scope: OracleScope, { pattern, dictionaryParameters, value }: typed.Binding): OracleScope {
  if (pattern.kind === "variable" && dictionaryParameters.length > 0)
    return scope.with(pattern.symbol, generic(dictionaryParameters, value, scope));
  return destructure(pattern, evaluate(value, scope), scope);
}

function constructorValue(of: typed.Constructor, { oracle }: OracleScope): unknown {
  const tag = tagOf(of);
  if (of.type.id === NAT) return tag === "Zero" ? 0 : (n: number) => oracle.runtime.natAdd(n, 1);
  return curry(of.type.constructors[of.index].arity, (fields) => data(tag, fields));
}

function evaluateFields(fields: readonly typed.Field<typed.Expression>[], scope: OracleScope): Fields {
  return Object.fromEntries(fields.map(({ label, value }) => [label, evaluate(value, scope)]));
}

function evaluateRecord({ fields, rest }: ExpressionOf<"record">, scope: OracleScope): Fields {
  const added = evaluateFields(fields, scope);
  const others = rest ? (evaluate(rest.value, scope) as Fields) : {};
  if (fields.some(({ label }) => Object.hasOwn(others, label))) throw new Error("a record has a label twice");
  return { ...others, ...added };
}

function runStatements(block: ExpressionOf<"do">, index: number, scope: OracleScope): unknown {
  const statement = block.statements.at(index);
  if (!statement) return evaluate(block.result, scope);
  if (statement.kind === "let") return runStatements(block, index + 1, bind(scope, statement.binding));
  const next = (value: unknown): unknown =>
    runStatements(block, index + 1, destructure(statement.pattern, value, scope));
  return apply(scope.method(block.monad!, "bind"), evaluate(statement.action, scope), next);
}

function evaluateUnfold({ parameters, fields }: ExpressionOf<"unfold">, scope: OracleScope): unknown {
  const unfold = curry(parameters.length, (args) => {
    const inside = parameters.reduce(
      (outer, pattern, index) => destructure(pattern, args[index], outer),
      scope,
    );
    const observe = ({ value, next }: typed.UnfoldField): unknown =>
      next ? again(evaluate(value, inside), next.count, next.wrappers) : evaluate(value, inside);
    return new Map(fields.map((field) => [field.label, new Lazy(() => observe(field))]));
  });

  function again(seed: unknown, count: number, [wrapper, ...inner]: readonly ("Option" | "List")[]): unknown {
    if (wrapper === "List")
      return scope.oracle.runtime.listOf([...(seed as List)].map((item) => again(item, count, inner)));
    if (wrapper === "Option")
      return (seed as Data).tag === "None" ? seed : data("Some", [again((seed as Data)._0, count, inner)]);
    if (count === 0) return unfold;
    return count === 1 ? apply(unfold, seed) : apply(unfold, ...(seed as unknown[]));
  }
  return unfold;
}
