/** Definitions, imports and export lists, from the parse tree. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import { joinSpans } from "../../diagnostics/source.ts";
import type * as ast from "../ast.ts";
import type { Tree } from "../ohm/matcher.ts";
import { buildClauses, buildExpression } from "./expression.ts";
import { buildParameters } from "./pattern.ts";
import { childOf, childrenOf, lastChild, Rejection, type Reader } from "./reader.ts";
import {
  buildAnnotation,
  buildConstraint,
  buildConstraints,
  buildFieldType,
  buildKind,
  buildType,
  buildTypeParameters,
} from "./type.ts";

type Named = Pick<ast.LetDefinition, "span" | "name" | "doc">;
type Annotated = Named & Pick<ast.LetDefinition, "annotation" | "constraints">;

function named(reader: Reader, tree: Tree, nameOffset = 1): Named {
  return { span: reader.span(tree), name: reader.name(tree.start + nameOffset), doc: reader.doc(tree.start) };
}

export function annotated(reader: Reader, tree: Tree, nameOffset = 1): Annotated {
  const { span, name, doc } = named(reader, tree, nameOffset);
  return {
    span,
    name,
    doc,
    annotation: buildAnnotation(reader, tree),
    constraints: buildConstraints(reader, tree),
  };
}

export function buildItems(reader: Reader, owner: Tree): ast.Item[] | null {
  const items = childOf(owner, "items")?.children.map(({ start, children }) => {
    return { name: reader.name(start), members: children.length === 0 ? null : reader.names(children[0]) };
  });
  return items ?? null;
}

export function buildImport(reader: Reader, tree: Tree): ast.Import {
  const [form] = tree.children;
  const module = reader.name(form.rule === "namespace" ? form.start + 1 : form.start);
  return { span: reader.span(tree), module, items: buildItems(reader, form) };
}

export function buildDefinition(reader: Reader, tree: Tree): ast.Definition {
  switch (tree.rule) {
    case "fold":
      return {
        kind: "fold",
        ...annotated(reader, tree),
        clauses: buildClauses(reader, lastChild(tree).children),
      };
    case "unfold":
      return buildUnfold(reader, tree);
    case "alias": {
      const type = buildType(reader, lastChild(tree));
      return {
        kind: "alias",
        ...named(reader, tree, 2),
        parameters: buildTypeParameters(reader, tree),
        type,
      };
    }
    case "data": {
      const constructors = childrenOf(tree, "variant").map((variant) => ({
        name: reader.name(variant.start),
        fields: reader.limited(variant.children, variant, "fields").map((field) => buildType(reader, field)),
      }));
      return {
        kind: "data",
        ...named(reader, tree),
        parameters: buildTypeParameters(reader, tree),
        constructors,
      };
    }
    case "cotype": {
      const fields = childrenOf(tree, "cotypeField").map((field) => buildFieldType(reader, field));
      return {
        kind: "cotype",
        ...named(reader, tree),
        parameters: buildTypeParameters(reader, tree),
        fields,
      };
    }
    case "trait":
      return buildTrait(reader, tree);
    case "instance":
      return buildInstance(reader, tree);
    default:
      return buildValue(reader, tree);
  }
}

export function buildValue(reader: Reader, tree: Tree): ast.ValueDefinition {
  const head = annotated(reader, tree);
  if (tree.rule === "clauses") return { kind: "clauses", ...head, clauses: buildRows(reader, tree) };
  const body = buildExpression(reader, lastChild(tree));
  if (tree.rule === "constant") return { kind: "let", ...head, body };
  return { kind: "function", ...head, parameters: buildParameters(reader, tree.children[0]), body };
}

function buildRows(reader: Reader, tree: Tree): ast.Clause[] {
  const clauses = buildClauses(reader, childrenOf(tree, "row"));
  const count = clauses[0].patterns.length;
  for (const { patterns } of clauses) {
    if (patterns.length === count) continue;
    const span = joinSpans(patterns[0].span, patterns[patterns.length - 1].span);
    throw new Rejection(span, messages.unevenClauses(count, patterns.length));
  }
  return clauses;
}

export function parametersOrUnit(reader: Reader, owner: Tree, { span }: ast.Name): ast.Pattern[] {
  const list = childOf(owner, "parameters");
  return list === undefined
    ? [{ kind: "literal", span, literal: { kind: "unit" } }]
    : buildParameters(reader, list);
}

function buildUnfold(reader: Reader, tree: Tree): ast.UnfoldDefinition {
  const head = annotated(reader, tree);
  const parameters = parametersOrUnit(reader, tree, head.name);
  const fields = childrenOf(tree, "observation").map(({ start, children }) => {
    const corecursive = reader.kinds[start] === "@";
    const label = reader.name(corecursive ? start + 1 : start);
    return { label, corecursive, value: buildExpression(reader, children[0]) };
  });
  return { kind: "unfold", ...head, parameters, fields };
}

export const buildSignature = (reader: Reader, tree: Tree): ast.MethodSignature =>
  annotated(reader, tree, reader.kinds[tree.start] === "fun" ? 1 : 0);

export function buildTrait(reader: Reader, tree: Tree): ast.TraitDefinition {
  const [parameter] = tree.children;
  const methods = childrenOf(tree, "method").map((method) => buildSignature(reader, method));
  return {
    kind: "trait",
    ...named(reader, tree),
    parameter: reader.name(parameter.start),
    parameterKind: parameter.children.length === 0 ? null : buildKind(reader, parameter.children[0]),
    parents: buildConstraints(reader, tree),
    methods,
  };
}

export function buildInstance(reader: Reader, tree: Tree): ast.InstanceDefinition {
  const head = buildConstraint(reader, tree.children[0]);
  const methods = tree.children
    .filter(({ rule }) => rule !== "constraint" && rule !== "with")
    .map((method) => buildValue(reader, method));
  const isBareVariable = head.type.kind === "variable" && head.type.arguments.length === 0;
  if (reader.kinds[tree.start] === "trait" && isBareVariable && methods.length > 0)
    throw new Rejection(methods[0].name.span, messages.methodBodyInTrait());
  return {
    kind: "instance",
    span: reader.span(tree),
    head,
    constraints: buildConstraints(reader, tree),
    methods,
    mayLackMethods: false,
  };
}
