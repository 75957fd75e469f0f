/** Terse ESTree builders. They also keep clear of the trees that astring prints wrongly. */
import type * as es from "estree";

export const id = (name: string): es.Identifier => ({ type: "Identifier", name });

export const isIdentifierName = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text);

export function literal(value: string | number | bigint | boolean | null | undefined): es.Expression {
  if (value === undefined) return id("undefined");
  if (typeof value === "bigint") {
    return value < 0n ? unary("-", literal(-value)) : { type: "Literal", value, bigint: String(value) };
  }
  if (typeof value === "number") {
    if (value < 0 || Object.is(value, -0)) return unary("-", literal(-value));
    if (!Number.isFinite(value)) return id(String(value));
  }
  return { type: "Literal", value };
}

export const self: es.ThisExpression = { type: "ThisExpression" };

export const array = (elements: es.Expression[]): es.ArrayExpression => ({
  type: "ArrayExpression",
  elements,
});

/** A plain `__proto__` key would set the prototype, so that one is computed. */
export function property(key: string, value: es.Expression): es.Property {
  const computed = key === "__proto__";
  return {
    type: "Property",
    kind: "init",
    key: isIdentifierName(key) && !computed ? id(key) : literal(key),
    value,
    computed,
    method: false,
    shorthand: !computed && value.type === "Identifier" && value.name === key,
  };
}

export const spread = (argument: es.Expression): es.SpreadElement => ({ type: "SpreadElement", argument });

export function object(properties: (es.Property | es.SpreadElement)[]): es.ObjectExpression {
  return { type: "ObjectExpression", properties };
}

export function member(target: es.Expression, key: string | number): es.MemberExpression {
  const plain = typeof key === "string" && isIdentifierName(key);
  const name = plain ? id(key) : literal(key);
  return { type: "MemberExpression", object: target, property: name, computed: !plain, optional: false };
}

export function call(
  callee: es.Expression,
  args: (es.Expression | es.SpreadElement)[],
): es.SimpleCallExpression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export function construct(callee: es.Expression, args: es.Expression[]): es.NewExpression {
  return { type: "NewExpression", callee, arguments: args };
}

/** Tells bundlers that the call may be dropped if its result is unused. */
export function pure<Call extends es.CallExpression>(node: Call): Call {
  node.leadingComments = [{ type: "Block", value: " @__PURE__ " }];
  return node;
}

export function unary(operator: es.UnaryOperator, argument: es.Expression): es.UnaryExpression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function binary(
  left: es.Expression,
  operator: es.BinaryOperator,
  right: es.Expression,
): es.Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export function logical(
  left: es.Expression,
  operator: es.LogicalOperator,
  right: es.Expression,
): es.Expression {
  return { type: "LogicalExpression", operator, left, right };
}

export function conditional(test: es.Expression, yes: es.Expression, no: es.Expression): es.Expression {
  return { type: "ConditionalExpression", test, consequent: yes, alternate: no };
}

export function assign(left: es.Identifier | es.MemberExpression, right: es.Expression): es.Expression {
  return { type: "AssignmentExpression", operator: "=", left, right };
}

export function yielded(argument: es.Expression): es.Expression {
  return { type: "YieldExpression", argument, delegate: false };
}

export const awaited = (argument: es.Expression): es.Expression => ({ type: "AwaitExpression", argument });

export function withDefault(left: es.Identifier, right: es.Expression): es.Pattern {
  return { type: "AssignmentPattern", left, right };
}

/** A body that only returns becomes an expression. */
export function arrow(
  params: es.Pattern[],
  body: es.Expression | es.Statement[],
): es.ArrowFunctionExpression {
  if (!Array.isArray(body)) return { type: "ArrowFunctionExpression", params, body, expression: true };
  const [first] = body;
  if (body.length === 1 && first.type === "ReturnStatement" && first.argument)
    return arrow(params, first.argument);
  return { type: "ArrowFunctionExpression", params, body: block(body), expression: false };
}

/** Unlike an arrow, it has its own `arguments`. */
export function anonymous(params: es.Pattern[], result: es.Expression): es.FunctionExpression {
  return { type: "FunctionExpression", params, body: block([returns(result)]) };
}

export const block = (body: es.Statement[]): es.BlockStatement => ({ type: "BlockStatement", body });

export const statement = (expression: es.Expression): es.Statement => ({
  type: "ExpressionStatement",
  expression,
});

export const returns = (argument: es.Expression): es.Statement => ({ type: "ReturnStatement", argument });

function declare(
  kind: "const" | "let",
  name: es.Pattern,
  init: es.Expression | null,
): es.VariableDeclaration {
  return {
    type: "VariableDeclaration",
    kind,
    declarations: [{ type: "VariableDeclarator", id: name, init }],
  };
}

export const constant = (name: es.Pattern, init: es.Expression): es.Statement => declare("const", name, init);

export function constants(
  pairs: readonly (readonly [es.Identifier, es.Expression])[],
): es.VariableDeclaration {
  const declarations = pairs.map(([name, init]): es.VariableDeclarator => ({
    type: "VariableDeclarator",
    id: name,
    init,
  }));
  return { type: "VariableDeclaration", kind: "const", declarations };
}

export function variable(name: es.Identifier, init: es.Expression | null = null): es.Statement {
  return declare("let", name, init);
}

/** Only a lone jump goes without braces, so an `else` cannot dangle. */
export function ifThen(test: es.Expression, yes: es.Statement[], no: es.Statement[] = []): es.IfStatement {
  const isGuard =
    no.length === 0 && yes.length === 1 && /^(Return|Break|Continue)Statement$/.test(yes[0].type);
  const isElseIf = no.length === 1 && no[0].type === "IfStatement";
  const alternate = no.length === 0 ? null : isElseIf ? no[0] : block(no);
  return { type: "IfStatement", test, consequent: isGuard ? yes[0] : block(yes), alternate };
}

export function switchOn(discriminant: es.Expression, cases: es.SwitchCase[]): es.Statement {
  return { type: "SwitchStatement", discriminant, cases };
}

export function switchCase(test: es.Expression | null, consequent: es.Statement[]): es.SwitchCase {
  return { type: "SwitchCase", test, consequent };
}

export function whileLoop(test: es.Expression, body: es.Statement[]): es.Statement {
  return { type: "WhileStatement", test, body: block(body) };
}

export function labelled(label: es.Identifier, body: es.Statement): es.Statement {
  return { type: "LabeledStatement", label, body };
}

export const breaks = (label: es.Identifier | null): es.Statement => ({ type: "BreakStatement", label });

export const continues = (label: es.Identifier | null): es.Statement => ({
  type: "ContinueStatement",
  label,
});

export function declareFunction(
  name: es.Identifier,
  params: es.Pattern[],
  body: es.Statement[],
  generator = false,
): es.FunctionDeclaration {
  return { type: "FunctionDeclaration", id: name, params, body: block(body), generator };
}

export function method(
  kind: es.MethodDefinition["kind"],
  name: string,
  params: es.Pattern[],
  body: es.Statement[],
): es.MethodDefinition {
  const value: es.FunctionExpression = { type: "FunctionExpression", params, body: block(body) };
  return {
    type: "MethodDefinition",
    kind,
    key: id(name),
    value,
    computed: false,
    static: false,
    decorators: [],
  };
}

export function declareClass(name: es.Identifier, methods: es.MethodDefinition[]): es.ClassDeclaration {
  return {
    type: "ClassDeclaration",
    id: name,
    superClass: null,
    decorators: [],
    body: { type: "ClassBody", body: methods },
  };
}

/** Pairs of the exported name and the local one. */
export function imports(
  names: readonly (readonly [string, es.Identifier])[],
  from: string,
): es.ImportDeclaration {
  return {
    type: "ImportDeclaration",
    specifiers: names.map(([name, local]) => ({ type: "ImportSpecifier", imported: id(name), local })),
    source: { type: "Literal", value: from },
    attributes: [],
  };
}

/** An operator is exported under a string. astring prints only identifiers there, so the quotes go in the name. */
export const exportedName = (name: string): string => (isIdentifierName(name) ? name : JSON.stringify(name));

export function exportDeclaration(declaration: es.Declaration): es.ExportNamedDeclaration {
  return { type: "ExportNamedDeclaration", declaration, specifiers: [], attributes: [] };
}

export function exportList(names: readonly (readonly [string, es.Identifier])[]): es.ExportNamedDeclaration {
  return {
    type: "ExportNamedDeclaration",
    specifiers: names.map(([name, local]) => ({
      type: "ExportSpecifier",
      exported: id(exportedName(name)),
      local,
    })),
    attributes: [],
  };
}
