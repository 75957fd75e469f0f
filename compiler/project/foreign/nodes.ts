/** Small questions about the syntax tree of a script. */
import type { CallExpression, NewExpression, Node } from "estree";

/** A node, then its parent, and so on outwards. */
export type Trail = readonly Node[];

/** The last name of `a` or `a.b`, or a name that is written as a string. */
export function nameOf(node: Node): string | null {
  if (node.type === "Identifier") return node.name;
  if (node.type === "Literal") return String(node.value);
  return node.type === "MemberExpression" && !node.computed ? nameOf(node.property) : null;
}

export const isCall = (node: Node): node is CallExpression | NewExpression =>
  node.type === "CallExpression" || node.type === "NewExpression";

export const isCallOf = (node: Node, callee: Node): node is CallExpression =>
  node.type === "CallExpression" && node.callee === callee && node.arguments.length > 0;

export const calleeName = (node: Node): string | null => (isCall(node) ? nameOf(node.callee) : null);

export function namesBound(node: Node | null): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(namesBound);
    case "VariableDeclarator":
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return namesBound(node.id);
    case "ObjectPattern":
      return node.properties.flatMap(namesBound);
    case "ArrayPattern":
      return node.elements.flatMap(namesBound);
    case "Property":
      return namesBound(node.value);
    case "RestElement":
      return namesBound(node.argument);
    case "AssignmentPattern":
      return namesBound(node.left);
    default:
      return [];
  }
}
