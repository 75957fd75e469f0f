/** The syntax tree as a flat list, for tools that look things up by position. */
import type * as ast from "../syntax/ast.ts";

/** The tree's own `kind` does not tell these apart: there are three kinds of tuple. */
type Sorted =
  /** An instance's methods too. */
  | { readonly sort: "definition"; readonly node: ast.Definition }
  | { readonly sort: "signature"; readonly node: ast.MethodSignature }
  | { readonly sort: "constraint"; readonly node: ast.Constraint }
  | { readonly sort: "type"; readonly node: ast.Type }
  | { readonly sort: "expression"; readonly node: ast.Expression }
  | { readonly sort: "pattern"; readonly node: ast.Pattern };

export type Part = Sorted & {
  readonly parent: Part | null;
};

/** Each part comes before those inside it, and they in the order in which they are written. */
export function partsOfModule(module: ast.Module): Part[] {
  const parts: Part[] = [];
  const add = (part: Part): void => {
    parts.push(part);
    for (const child of childrenOf(part)) add({ ...child, parent: part });
  };
  for (const node of module.definitions) add({ sort: "definition", node, parent: null });
  return parts;
}

/** The definition, method or method signature that holds the part, or is it. */
export function holderOf(part: Part): Part {
  let holder = part;
  while (holder.sort !== "definition" && holder.sort !== "signature") holder = holder.parent as Part;
  return holder;
}

const types = (nodes: readonly (ast.Type | null)[]): Sorted[] =>
  nodes.flatMap((node) => (node === null ? [] : { sort: "type", node }));

const expressions = (nodes: readonly (ast.Expression | null)[]): Sorted[] =>
  nodes.flatMap((node) => (node === null ? [] : { sort: "expression", node }));

const patterns = (nodes: readonly (ast.Pattern | null)[]): Sorted[] =>
  nodes.flatMap((node) => (node === null ? [] : { sort: "pattern", node }));

const constraints = (nodes: readonly ast.Constraint[]): Sorted[] =>
  nodes.map((node) => ({ sort: "constraint", node }));

const valuesOf = <Value>(fields: readonly ast.Field<Value>[]): Value[] => fields.map(({ value }) => value);

const inSignature = (node: Pick<ast.LetDefinition, "annotation" | "constraints">): Sorted[] => [
  ...types([node.annotation]),
  ...constraints(node.constraints),
];

const inBinding = ({ pattern, value }: ast.Binding): Sorted[] => [
  ...patterns([pattern]),
  ...expressions([value]),
];

const inClause = (clause: ast.Clause): Sorted[] => [
  ...patterns(clause.patterns),
  ...expressions(clause.choices.flatMap(({ guard, body }) => [guard, body])),
];

function inStatement(statement: ast.Statement): Sorted[] {
  if (statement.kind === "let") return inBinding(statement.binding);
  return [...patterns([statement.pattern]), ...expressions([statement.action])];
}

function childrenOf(part: Part): Sorted[] {
  switch (part.sort) {
    case "definition":
      return inDefinition(part.node);
    case "signature":
      return inSignature(part.node);
    case "constraint":
      return types([part.node.type]);
    case "type":
      return inType(part.node);
    case "expression":
      return inExpression(part.node);
    case "pattern":
      return inPattern(part.node);
  }
}

function inDefinition(node: ast.Definition): Sorted[] {
  switch (node.kind) {
    case "function":
      return [...patterns(node.parameters), ...inSignature(node), ...expressions([node.body])];
    case "let":
      return [...inSignature(node), ...expressions([node.body])];
    case "clauses":
    case "fold":
      return [...inSignature(node), ...node.clauses.flatMap(inClause)];
    case "unfold":
      return [...patterns(node.parameters), ...inSignature(node), ...expressions(valuesOf(node.fields))];
    case "data":
      return types(node.constructors.flatMap(({ fields }) => fields));
    case "alias":
      return types([node.type]);
    case "cotype":
      return types(valuesOf(node.fields));
    case "trait":
      return [
        ...constraints(node.parents),
        ...node.methods.map((method): Sorted => ({ sort: "signature", node: method })),
      ];
    case "instance":
      return [
        ...constraints([node.head, ...node.constraints]),
        ...node.methods.map((method): Sorted => ({ sort: "definition", node: method })),
      ];
    case "invalid":
      return [];
  }
}

function inType(node: ast.Type): Sorted[] {
  switch (node.kind) {
    case "named":
    case "variable":
      return types(node.arguments);
    case "function":
      return types([node.parameter, node.result]);
    case "tuple":
      return types(node.items);
    case "record":
      return types(valuesOf(node.fields));
  }
}

function inExpression(node: ast.Expression): Sorted[] {
  switch (node.kind) {
    case "literal":
    case "variable":
    case "constructor":
    case "invalid":
      return [];
    case "call":
      return expressions([node.callee, ...node.arguments]);
    case "field":
      return expressions([node.record]);
    case "observe":
      return expressions([node.codata]);
    case "update":
      return expressions([node.record, ...valuesOf(node.fields)]);
    case "section":
      return expressions([node.body]);
    case "prefix":
      return expressions([node.operand]);
    case "operators":
      return expressions(node.operands);
    case "annotated":
      // The result type of a local function is written before its body.
      if (node.type.span.start <= node.value.span.start)
        return [...types([node.type]), ...expressions([node.value])];
      return [...expressions([node.value]), ...types([node.type])];
    case "tuple":
    case "list":
      return expressions(node.items);
    case "record":
      return expressions([...valuesOf(node.fields), node.rest]);
    case "lambda":
      return [...patterns(node.parameters), ...expressions([node.body])];
    case "let":
      return [...node.bindings.flatMap(inBinding), ...expressions([node.body])];
    case "if":
      return expressions([
        ...node.branches.flatMap(({ condition, body }) => [condition, body]),
        node.otherwise,
      ]);
    case "match":
      return [...expressions([node.subject]), ...node.clauses.flatMap(inClause)];
    case "fold":
      return [...expressions(node.arguments), ...node.clauses.flatMap(inClause)];
    case "do":
      return node.statements.flatMap(inStatement);
    case "foreign":
      return [...types([node.type]), ...expressions([...node.arguments, node.continuation])];
  }
}

function inPattern(node: ast.Pattern): Sorted[] {
  switch (node.kind) {
    case "wildcard":
    case "variable":
    case "literal":
    case "folded":
      return [];
    case "constructor":
      return patterns(node.arguments);
    case "tuple":
      return patterns(node.items);
    case "list":
      return patterns([...node.items, node.rest]);
    case "record":
      return patterns([...valuesOf(node.fields), node.rest]);
    case "or":
      return patterns(node.alternatives);
    case "as":
      return patterns([node.pattern]);
    case "annotated":
      return [...patterns([node.pattern]), ...types([node.type])];
  }
}
