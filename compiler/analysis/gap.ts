/** What sort of name belongs where one is missing from the tree. */
import type { Term } from "../check/terms/term.ts";
import type { Part } from "../resolve/parts.ts";
import type * as ast from "../syntax/ast.ts";
import { isMissing } from "../syntax/tokens.ts";
import { type ModuleAnalysis, observedLabels, touches } from "./module-analysis.ts";
import { recordOf } from "./types.ts";

export type Gap =
  | { readonly wants: "value" | "constructor" | "type" | "trait"; readonly part: Part }
  /** Of a record or of codata. `written` are those that stand beside it. */
  | {
      readonly wants: "field";
      readonly part: Part;
      readonly of: Term | null;
      readonly written: readonly ast.Name[];
    }
  | { readonly wants: "method"; readonly instance: ast.InstanceDefinition }
  /** In the list of the import `line`, or else in the export list. A member has an `owner`. */
  | {
      readonly wants: "item";
      readonly line: ast.Import | null;
      readonly owner: ast.Item | null;
      readonly written: readonly ast.Name[];
    };

/** Null where a new name is being made up, or where none can stand. */
export function findGap(analysis: ModuleAnalysis, offset: number): Gap | null {
  const isGap = (name: ast.Name): boolean => isMissing(name) && name.span.start === offset;
  const { imports, exports } = analysis.syntax.module;
  for (const line of [null, ...imports]) {
    const items = (line === null ? exports : line.items) ?? [];
    const names = items.map(({ name }) => name);
    if (names.some(isGap)) return { wants: "item", line, owner: null, written: names };
    const owner = items.find(({ members }) => members?.some(isGap));
    if (owner !== undefined) return { wants: "item", line, owner, written: owner.members ?? [] };
  }
  // Mending may add more missing names at the same offset, but they come later in the list.
  for (const part of analysis.parts) {
    const written = labelsIn(part);
    if (written.some(isGap))
      return { wants: "field", part, of: analysis.codataOf(part) ?? recordOf(analysis, part), written };
    if (namesIn(part).some(isGap)) return gapIn(part);
  }
  // A body that could not be mended still has its parameters, and the module's names.
  const unread = analysis.parts.find(
    ({ sort, node }) => sort === "expression" && node.kind === "invalid" && touches(node.span, offset),
  );
  return unread ? { wants: "value", part: unread } : null;
}

function labelsIn(part: Part): ast.Name[] {
  const { sort, node } = part;
  if (sort === "expression" && node.kind === "field") return [node.label];
  if (sort !== "expression" && sort !== "pattern" && sort !== "type") return observedLabels(part);
  return node.kind === "record" || node.kind === "update" ? node.fields.map(({ label }) => label) : [];
}

function namesIn({ sort, node }: Part): ast.Name[] {
  if (sort === "constraint") return [node.trait];
  const names = "name" in node ? [node.name] : [];
  if (sort !== "definition") return names;
  if (node.kind === "cotype") return [...names, ...node.fields.map(({ label }) => label)];
  return node.kind === "trait" ? [...names, ...node.methods.map(({ name }) => name)] : names;
}

function gapIn(part: Part): Gap | null {
  const { parent } = part;
  switch (part.sort) {
    case "expression":
      return part.node.kind === "variable" ? { wants: "value", part } : null;
    case "pattern":
      return part.node.kind === "variable" ? { wants: "constructor", part } : null;
    case "type":
      return { wants: "type", part };
    case "constraint":
      return { wants: "trait", part };
    default:
      return parent?.sort === "definition" && parent.node.kind === "instance"
        ? { wants: "method", instance: parent.node }
        : null;
  }
}
