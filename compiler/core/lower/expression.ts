import type * as typed from "../../check/typed.ts";
import { builtin, globalId, isStandard } from "../../resolve/symbols.ts";
import { method } from "../dictionaries.ts";
import type { Atom, Binding, Block, Expression } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { lowerDo } from "./do.ts";
import { lowerFold, lowerFunction } from "./functions.ts";
import { lowerIf } from "./if.ts";
import { LetSequence } from "./let.ts";
import { lowerLiteral } from "./literals.ts";
import { lowerClauses } from "./match.ts";
import { lowerOperators } from "./operators.ts";
import { lowerRecord, lowerUpdate } from "./records.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";
import { lowerUnfold } from "./unfold.ts";

type Of<Kind> = typed.Expression & { kind: Kind };

/** A longer list literal is built from an array, so that the output does not nest. */
const LONGEST_NESTED_LIST = 3;

export function lowerExpression(
  expression: typed.Expression,
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const atom = (inner: typed.Expression): Atom => bind(out, lowerExpression(inner, out, scope));
  switch (expression.kind) {
    case "literal":
      return lowerLiteral(expression.literal, out, scope);
    case "local":
      return lowerLocal(expression, scope);
    case "global": {
      const dictionaries = expression.dictionaries.map((wanted) => dictionaryOf(wanted, scope));
      const target = make.global(expression.id);
      return dictionaries.length === 0 ? target : make.overloaded(target, dictionaries);
    }
    case "method":
      return method(
        expression.name,
        expression.dictionaries.map((wanted) => dictionaryOf(wanted, scope)),
      );
    case "constructor": {
      const arity = make.arityOf(expression.of);
      if (arity === 0) return construct(expression, [], scope);
      return make.lambdaOf(arity, (fields) => construct(expression, fields, scope));
    }
    case "call": {
      const { callee } = expression;
      if (callee.kind === "constructor" && make.arityOf(callee.of) === expression.arguments.length) {
        return construct(callee, expression.arguments.map(atom), scope);
      }
      return make.call(atom(callee), expression.arguments.map(atom), scope.placeOf(expression.span));
    }
    case "field":
      return make.select(atom(expression.record), expression.label);
    case "observe":
      return { kind: "observe", operands: [atom(expression.codata)], label: expression.label };
    case "not":
      return make.primitive("not", [atom(expression.operand)]);
    case "operators":
      return lowerOperators(expression, out, scope);
    case "tuple":
      return make.tuple(expression.items.map(atom));
    case "list":
      return lowerList(expression.items.map(atom), out);
    case "record":
      return lowerRecord(expression, out, scope);
    case "update":
      return lowerUpdate(expression, out, scope);
    case "function":
      return lowerFunction(expression.clauses, scope);
    case "let": {
      const sequence = new LetSequence(scope);
      for (const binding of expression.bindings) sequence.add(binding, out);
      const result = lowerExpression(expression.body, out, scope);
      sequence.finish();
      return result;
    }
    case "if": {
      const choices = expression.branches.map(({ condition, body }) => ({ guard: condition, body }));
      const blockOf = (body: typed.Expression): Block =>
        make.block((inner) => lowerExpression(body, inner, scope));
      return make.splice(
        out,
        lowerIf(choices, blockOf, () => blockOf(expression.otherwise), scope),
      );
    }
    case "match":
      return lowerClauses([atom(expression.subject)], expression.clauses, null, out, scope);
    case "fold":
      return lowerFold(expression.clauses, scope);
    case "unfold":
      return lowerUnfold(expression, scope);
    case "do":
      return lowerDo(expression, out, scope);
    case "foreign":
      return lowerForeign(expression, expression.arguments.map(atom), scope);
    case "invalid":
      throw new Error("an invalid expression was lowered");
  }
}

function lowerLocal({ symbol, dictionaries }: Of<"local">, scope: DefinitionScope): Expression {
  const variable = scope.variables.get(symbol);
  if (!variable) throw new Error(`${symbol.name} is not bound`);
  if (variable.kind === "value") return variable.atom;
  if (variable.kind === "lazy") return { kind: "force", operands: [variable.cell] };
  return variable.copyFor(dictionaries.map((wanted) => dictionaryOf(wanted, scope)));
}

function construct(
  { of, span }: Of<"constructor">,
  fields: readonly Atom[],
  scope: DefinitionScope,
): Expression {
  if (of.type.id !== builtin("nat"))
    return fields.length === 0 ? make.constant(of) : make.build(make.dataShape(of), fields);
  return fields.length === 0
    ? make.literal(0)
    : make.primitive("natAdd", [fields[0], make.literal(1)], scope.placeOf(span));
}

function lowerList(items: readonly Atom[], out: Binding[]): Expression {
  if (items.length > LONGEST_NESTED_LIST) return make.primitive("listOf", [bind(out, make.tuple(items))]);
  return items.reduceRight<Expression>(
    (tail, head) => make.build(make.CONS, [head, bind(out, tail)]),
    make.NIL,
  );
}

/** A foreign call becomes a definition of its own, so that inlining never takes it from its foreign file. */
function lowerForeign(
  { name, type, span }: Of<"foreign">,
  args: readonly Atom[],
  scope: DefinitionScope,
): Expression {
  if (isStandard(scope.module)) return make.primitive(name, args);
  const id = globalId(scope.module, `#${name}#${scope.foreigns.length}`);
  const place = scope.placeOf(span);
  scope.foreigns.push({ id, name, type, arity: args.length, span, place });
  return make.call(make.global(id), args.length > 0 ? args : [make.UNIT], place);
}
