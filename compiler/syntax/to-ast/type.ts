/** Types, kinds and constraints, from the parse tree. */
import type { Constraint, Field, Kind, Name, Type } from "../ast.ts";
import type { Tree } from "../ohm/matcher.ts";
import { childOf, type Reader } from "./reader.ts";

export function buildType(reader: Reader, tree: Tree): Type {
  reader.enter(tree);
  const parts: Type[] = [];
  const starts: number[] = [];
  for (let at = tree.start, next = 0; at < tree.end; at++) {
    const child = tree.children.at(next);
    starts.push(at);
    if (child?.start === at) {
      parts.push(buildCompound(reader, child));
      at = child.end;
      next++;
    } else {
      const name = reader.qualifiedName(at++);
      parts.push({ kind: "named", span: name.span, name, arguments: [] });
    }
  }
  reader.leave();
  return parts.reduceRight((result, parameter, index) => {
    return { kind: "function", span: reader.between(starts[index], tree.end), parameter, result };
  });
}

function buildCompound(reader: Reader, tree: Tree): Type {
  const span = reader.span(tree);
  if (tree.rule === "recordType") {
    const fields = tree.children.map((field) => buildFieldType(reader, field));
    const rest = reader.kinds[tree.end - 3] === "|" ? reader.name(tree.end - 2) : null;
    return { kind: "record", span, fields, rest };
  }
  const isTuple = tree.rule === "tupleType";
  const items = reader
    .limited(tree.children, tree, isTuple ? "tuple items" : "type arguments")
    .map((item) => buildType(reader, item));
  if (isTuple) {
    if (items.length > 0) return items.length === 1 ? items[0] : { kind: "tuple", span, items };
    return { kind: "named", span, name: { text: "unit", span, qualifier: null }, arguments: [] };
  }
  const name = reader.qualifiedName(tree.start);
  if (reader.kinds[tree.start] === "<name>" && name.text !== "void")
    return { kind: "variable", span, name: reader.name(tree.start), arguments: items };
  return { kind: "named", span, name, arguments: items };
}

export function buildFieldType(reader: Reader, tree: Tree): Field<Type> {
  return { label: reader.name(tree.start), value: buildType(reader, tree.children[0]) };
}

export function buildAnnotation(reader: Reader, owner: Tree): Type | null {
  const tree = childOf(owner, "type");
  return tree === undefined ? null : buildType(reader, tree);
}

export function buildTypeParameters(reader: Reader, owner: Tree): Name[] {
  const tree = childOf(owner, "typeParameters");
  return tree === undefined ? [] : reader.limited(reader.names(tree), tree, "type parameters");
}

export function buildConstraint(reader: Reader, tree: Tree): Constraint {
  const type = buildType(reader, tree.children[0]);
  return { span: reader.span(tree), trait: reader.qualifiedName(tree.start), type };
}

export function buildConstraints(reader: Reader, owner: Tree): Constraint[] {
  const list = childOf(owner, "with")?.children[0];
  if (list === undefined) return [];
  return reader.limited(list.children, list, "constraints").map((tree) => buildConstraint(reader, tree));
}

export function buildKind(reader: Reader, tree: Tree): Kind {
  reader.enter(tree);
  const parts: Kind[] = [];
  for (let at = tree.start, next = 0; at < tree.end; at++) {
    if (reader.kinds[at] === "*") parts.push({ span: reader.between(at, ++at), parameters: [] });
    else {
      const nested = tree.children[next++];
      parts.push(buildKind(reader, nested.children[0]));
      at = nested.end;
    }
  }
  reader.leave();
  const parameters = parts.slice(0, -1).concat(parts[parts.length - 1].parameters);
  return { span: reader.span(tree), parameters: reader.limited(parameters, tree, "type parameters") };
}
