/** Declares a module's data types, cotypes and aliases, each group of mutually recursive ones together. */
import * as messages from "../../diagnostics/catalogue/declarations.ts";
import { repeatedLabel } from "../../diagnostics/catalogue/types.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { components, shortestPath } from "../../resolve/graph.ts";
import { type GlobalId, globalId } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { TypeDeclaration } from "../interface.ts";
import { Freezer, invalidType } from "../terms/convert.ts";
import type { Type } from "../types.ts";
import { type Surroundings, TypeReader } from "./annotations.ts";
import { withinLimits } from "./guard.ts";
import { arrowKind, finishKind, type KindTerm, unknownKind } from "../terms/kinds.ts";
import { checkPositivity, type WrittenType } from "./positivity.ts";

type TypeDefinition = ast.DataDefinition | ast.AliasDefinition | ast.CotypeDefinition;

interface Pending {
  readonly id: GlobalId;
  readonly definition: TypeDefinition;
  readonly parameterKinds: readonly KindTerm[];
  readonly resultKind: KindTerm;
  mentions: readonly Pending[];
}

export function declareTypes(
  definitions: readonly ast.Definition[],
  around: Surroundings,
  report: Report,
): TypeDeclaration[] {
  const byName = new Map<string, Pending>();
  for (const definition of definitions) {
    if (definition.kind !== "data" && definition.kind !== "alias" && definition.kind !== "cotype") continue;
    byName.set(definition.name.text, {
      id: globalId(around.scope.id, definition.name.text),
      definition,
      parameterKinds: definition.parameters.map(unknownKind),
      resultKind: definition.kind === "alias" ? unknownKind() : "*",
      mentions: [],
    });
  }
  for (const pending of byName.values()) {
    pending.mentions = namesIn(writtenTypes(pending.definition)).flatMap((name) => byName.get(name) ?? []);
  }
  for (const group of components(byName.values(), ({ mentions }) => mentions))
    declareGroup(group, around, report);
  return [...byName.values()].map(({ id }) => around.environment.type(id));
}

function writtenTypes(definition: TypeDefinition): ast.Type[] {
  if (definition.kind === "alias") return [definition.type];
  if (definition.kind === "cotype") return definition.fields.map(({ value }) => value);
  return definition.constructors.flatMap(({ fields }) => fields);
}

function namesIn(types: ast.Type[]): string[] {
  const names: string[] = [];
  for (const type of types) {
    if (type.kind === "named" && type.name.qualifier === null) names.push(type.name.text);
    if (type.kind === "function") types.push(type.parameter, type.result);
    else if (type.kind === "record") for (const field of type.fields) types.push(field.value);
    else for (const part of type.kind === "tuple" ? type.items : type.arguments) types.push(part);
  }
  return names;
}

function declareGroup(group: Pending[], around: Surroundings, report: Report): void {
  const { environment, pendingKinds } = around;
  group.sort((left, right) => left.definition.span.start - right.definition.span.start);
  for (const { id, parameterKinds, resultKind } of group)
    pendingKinds.set(id, arrowKind(parameterKinds, resultKind));
  const aliases = new Set(group.filter(({ definition }) => definition.kind === "alias"));
  const aliasesIn = ({ mentions }: Pending): Pending[] => mentions.filter((other) => aliases.has(other));
  const written: WrittenType[] = [];
  for (const members of components(aliases, aliasesIn)) {
    const cycle = shortestPath(members[0], members[0], new Set(members), aliasesIn);
    if (cycle !== null) {
      report(
        members[0].definition.name.span,
        messages.aliasCycle(cycle.map(({ definition }) => definition.name.text)),
      );
    }
    for (const member of members)
      environment.types.set(member.id, declare(member, cycle !== null, [], around, report));
  }
  for (const member of group) {
    if (!aliases.has(member))
      environment.types.set(member.id, declare(member, false, written, around, report));
  }
  const negatives = checkPositivity(written, environment, report);
  for (const { id, parameterKinds, resultKind } of group) {
    const typeKind = finishKind(arrowKind(parameterKinds, resultKind));
    const declaration = environment.type(id);
    environment.types.set(id, {
      ...declaration,
      parameters: declaration.parameters.map((parameter, index) => ({
        ...parameter,
        kind: finishKind(parameterKinds[index]),
      })),
      typeKind,
      negativeParameters: negatives.get(id) ?? [],
    });
    pendingKinds.delete(id);
  }
}

/** The declaration's kinds and negative parameters are filled in once its whole group is known. */
function declare(
  pending: Pending,
  isBroken: boolean,
  written: WrittenType[],
  around: Surroundings,
  report: Report,
): TypeDeclaration {
  const { id, definition, parameterKinds, resultKind } = pending;
  const reader = new TypeReader(around, { notParametersOf: definition.name.text }, report);
  const parameters = definition.parameters.map(({ text, span }, index) => {
    if (reader.variables.has(text)) report(span, messages.repeatedParameter(text));
    return reader.declare(text, parameterKinds[index]);
  });
  const read = (source: ast.Type, kind: KindTerm = "*"): Type => {
    if (isBroken) return invalidType;
    const type =
      withinLimits(source.span, report, () => new Freezer(parameters).freeze(reader.read(source, kind))) ??
      invalidType;
    written.push({ owner: id, type, span: source.span });
    return type;
  };
  const finish = <Body>(body: Body): Body & Omit<TypeDeclaration, "kind"> => ({
    id,
    doc: definition.doc,
    parameters: new Freezer(parameters).variables(),
    typeKind: "*",
    negativeParameters: [],
    ...body,
  });
  if (definition.kind === "alias")
    return finish({ kind: "alias", type: read(definition.type, resultKind) } as const);
  if (definition.kind === "data") {
    const constructors = definition.constructors.map(({ name, fields }) => ({
      name: name.text,
      fields: fields.map((field) => read(field)),
    }));
    return finish({ kind: "data", constructors } as const);
  }
  const labels = new Set<string>();
  const fields = definition.fields.flatMap(({ label, value }) => {
    if (labels.has(label.text)) {
      report(label.span, repeatedLabel(label.text));
      return [];
    }
    labels.add(label.text);
    return [{ label: label.text, type: read(value) }];
  });
  return finish({ kind: "cotype", fields } as const);
}
