/** Walks the typed tree. */
import type { Clause, Expression } from "./typed.ts";

function inClauses(clauses: readonly Clause[]): Expression[] {
  const parts: Expression[] = [];
  for (const { choices } of clauses) {
    for (const { guard, body } of choices) {
      if (guard !== null) parts.push(guard);
      parts.push(body);
    }
  }
  return parts;
}

function partsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "literal":
    case "local":
    case "global":
    case "method":
    case "constructor":
    case "invalid":
      return [];
    case "call":
      return [node.callee, ...node.arguments];
    case "field":
      return [node.record];
    case "observe":
      return [node.codata];
    case "not":
      return [node.operand];
    case "operators":
      return node.operands;
    case "tuple":
    case "list":
      return node.items;
    case "foreign":
      return node.arguments;
    case "record":
    case "update":
      return [...node.fields, ...(node.rest === null ? [] : [node.rest])].map(({ value }) => value);
    case "if":
      return [...node.branches.flatMap(({ condition, body }) => [condition, body]), node.otherwise];
    case "function":
    case "fold":
      return inClauses(node.clauses);
    case "match":
      return [node.subject, ...inClauses(node.clauses)];
    case "let":
      return [...node.bindings.map(({ value }) => value), node.body];
    case "unfold":
      return node.fields.map(({ value }) => value);
    case "do": {
      const values = node.statements.map((statement) =>
        statement.kind === "let" ? statement.binding.value : statement.action,
      );
      return [...values, node.result];
    }
  }
}

/** The expression and all those inside it, outermost first and from the left. It leaves out what is in patterns. */
export function expressionsIn(root: Expression): Expression[] {
  const found: Expression[] = [];
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    found.push(node);
    const parts = partsOf(node);
    for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
  }
  return found;
}
