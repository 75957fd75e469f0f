/** Patterns, from the parse tree. */
import { joinSpans } from "../../diagnostics/source.ts";
import type { Field, Pattern } from "../ast.ts";
import type { Tree } from "../ohm/matcher.ts";
import type { Reader } from "./reader.ts";
import { buildType } from "./type.ts";

export function buildPattern(reader: Reader, tree: Tree): Pattern {
  reader.enter(tree);
  const { kinds } = reader;
  const alternatives: Pattern[] = [];
  let items: Pattern[] = [];
  let at = tree.start;
  let next = 0;
  for (let first = at; ; at++) {
    const child = tree.children.at(next);
    let last: Pattern;
    if (child?.start === at) {
      last = buildCompound(reader, child);
      at = child.end;
      next++;
    } else last = buildToken(reader, at++);
    if (at < tree.end && kinds[at] === "::") {
      items.push(last);
      continue;
    }
    alternatives.push(
      items.length === 0 ? last : { kind: "list", span: reader.between(first, at), items, rest: last },
    );
    if (at === tree.end || kinds[at] !== "or") break;
    items = [];
    first = at + 1;
  }
  let pattern: Pattern =
    alternatives.length === 1
      ? alternatives[0]
      : { kind: "or", span: reader.between(tree.start, at), alternatives };
  while (at < tree.end) {
    if (kinds[at] === "as") {
      at += 2;
      pattern = { kind: "as", span: reader.between(tree.start, at), pattern, name: reader.name(at - 1) };
    } else {
      const type = tree.children[next++];
      at = type.end;
      pattern = {
        kind: "annotated",
        span: reader.between(tree.start, at),
        pattern,
        type: buildType(reader, type),
      };
    }
  }
  reader.leave();
  return pattern;
}

export function buildToken(reader: Reader, index: number): Pattern {
  if (reader.kinds[index] !== "<name>")
    return { kind: "literal", span: reader.between(index, index + 1), literal: reader.literal(index, false) };
  const name = reader.name(index);
  return name.text === "_"
    ? { kind: "wildcard", span: name.span }
    : { kind: "variable", span: name.span, name };
}

const buildAll = (reader: Reader, trees: Tree[]): Pattern[] =>
  trees.map((tree) => buildPattern(reader, tree));

/** `()` stands for one parameter, the unit pattern. */
export function buildParameters(reader: Reader, tree: Tree): Pattern[] {
  if (tree.children.length === 0)
    return [{ kind: "literal", span: reader.span(tree), literal: { kind: "unit" } }];
  return buildAll(reader, reader.limited(tree.children, tree, "parameters"));
}

function buildCompound(reader: Reader, tree: Tree): Pattern {
  const { start, end, children } = tree;
  const span = reader.span(tree);
  switch (tree.rule) {
    case "constructorPattern": {
      const fields = children.length === 0 ? [] : buildParameters(reader, children[0]);
      return { kind: "constructor", span, name: reader.qualifiedName(start), arguments: fields };
    }
    case "tuplePattern":
      if (children.length < 2) return buildParameters(reader, tree)[0];
      return { kind: "tuple", span, items: buildAll(reader, reader.limited(children, tree, "tuple items")) };
    case "listPattern":
      return { kind: "list", span, items: buildAll(reader, children), rest: null };
    case "recordPattern": {
      const rest = reader.kinds[end - 3] === "|" ? buildToken(reader, end - 2) : null;
      return { kind: "record", span, fields: children.map((field) => buildField(reader, field)), rest };
    }
    case "folded":
      return { kind: "folded", span, name: reader.name(start + 1), fold: null };
    case "foldedBy":
      return { kind: "folded", span, name: reader.name(start + 3), fold: reader.qualifiedName(start) };
    default:
      return { kind: "literal", span, literal: reader.literal(start + 1, true) };
  }
}

function buildField(reader: Reader, tree: Tree): Field<Pattern> {
  const label = reader.name(tree.start);
  const child = tree.children.at(0);
  if (child?.rule === "pattern") return { label, value: buildPattern(reader, child) };
  const pattern = buildToken(reader, tree.start);
  if (child === undefined) return { label, value: pattern };
  const span = joinSpans(label.span, reader.span(child));
  return { label, value: { kind: "annotated", span, pattern, type: buildType(reader, child) } };
}
