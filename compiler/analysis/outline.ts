/** A module's definitions and their members, from its syntax alone. */
import { joinSpans, type Span } from "../diagnostics/source.ts";
import type * as ast from "../syntax/ast.ts";
import { isMissing } from "../syntax/tokens.ts";
import type { Syntax } from "./syntax.ts";

export interface OutlineEntry {
  readonly name: string;
  readonly kind: Exclude<ast.Definition["kind"], "invalid"> | "constructor" | "field" | "method";
  readonly span: Span;
  readonly nameSpan: Span;
  readonly members: readonly OutlineEntry[];
}

function entry(
  name: ast.Name,
  kind: OutlineEntry["kind"],
  span: Span,
  members: OutlineEntry[] = [],
): OutlineEntry[] {
  return isMissing(name) ? [] : [{ name: name.text, kind, span, nameSpan: name.span, members }];
}

export function outlineOf({ module, tokens }: Syntax): OutlineEntry[] {
  return module.definitions.flatMap((definition) => {
    const { kind, span } = definition;
    if (kind === "invalid") return [];
    if (kind !== "instance") return entry(definition.name, kind, span, membersOf(definition));
    const head = definition.head.span;
    const text = tokens.text.slice(head.start, head.end).replace(/\s+/g, " ");
    return entry({ text, span: head }, kind, span, membersOf(definition));
  });
}

function membersOf(definition: ast.Definition): OutlineEntry[] {
  const fields = (all: readonly ast.Field<ast.Node>[]): OutlineEntry[] =>
    all.flatMap(({ label, value }) => entry(label, "field", joinSpans(label.span, value.span)));
  switch (definition.kind) {
    case "data":
      return definition.constructors.flatMap(({ name }) => entry(name, "constructor", name.span));
    case "alias":
      return definition.type.kind === "record" ? fields(definition.type.fields) : [];
    case "cotype":
      return fields(definition.fields);
    case "trait":
    case "instance":
      return definition.methods.flatMap(({ name, span }) => entry(name, "method", span));
    default:
      return [];
  }
}
