/**
 * Writes a value at its one use if that is the next thing to be evaluated, which keeps the order of effects.
 *
 *   const value = read(); const value$1 = trim(value); return print(value$1);
 * becomes
 *   return print(trim(read()));
 */
import type * as es from "estree";
import { walk } from "estree-walker";

/** The parts of a node that are sure to be evaluated, in order, before it does anything itself. */
function firstParts(node: es.Node): readonly (es.Node | null | undefined)[] {
  switch (node.type) {
    case "ExpressionStatement":
      return [node.expression];
    case "VariableDeclaration":
      return [node.declarations[0].init];
    case "ReturnStatement":
    case "UnaryExpression":
      return [node.argument];
    case "IfStatement":
      return [node.test];
    case "SwitchStatement":
      return [node.discriminant];
    case "AssignmentExpression":
      return [node.left.type === "MemberExpression" ? node.left.object : null, node.right];
    case "CallExpression":
    case "NewExpression":
      return [node.callee, ...node.arguments];
    case "BinaryExpression":
      return [node.left, node.right];
    case "LogicalExpression":
      return [node.left];
    case "MemberExpression":
      return [node.object];
    case "ArrayExpression":
      return node.elements;
    default:
      return [];
  }
}

/** No expression assigns to a variable, so reading one may come before or after any other. */
const isInert = (node: es.Node): boolean => node.type === "Identifier" || node.type === "Literal";

function mentions(expression: es.Expression, name: es.Identifier): boolean {
  let isFound = false;
  walk(expression, {
    enter(node) {
      if (node === name) isFound = true;
    },
  });
  return isFound;
}

function startsWith(node: es.Node, name: es.Identifier): boolean {
  // A primitive's template may repeat an operand, as in `a > b ? a - b : 0`.
  if (node.type === "ConditionalExpression")
    return !mentions(node.consequent, name) && !mentions(node.alternate, name) && startsWith(node.test, name);
  const first = firstParts(node).find((part) => part && (part === name || !isInert(part)));
  return !!first && (first === name || startsWith(first, name));
}

/** Each of the `temporaries` is one node, which stands in its declaration and at a single use. */
export function mergeTemporaries(
  statements: es.Statement[],
  temporaries: ReadonlySet<es.Node>,
): es.Statement[] {
  const merged: es.Statement[] = [];
  for (const statement of statements) {
    for (let last = merged.at(-1); last?.type === "VariableDeclaration"; last = merged.at(-1)) {
      const [{ id, init }] = last.declarations;
      if (!temporaries.has(id) || !startsWith(statement, id as es.Identifier)) break;
      Object.assign(id, init);
      merged.pop();
    }
    merged.push(statement);
  }
  return merged;
}
