/** Declares a module's traits. */
import * as messages from "../../diagnostics/catalogue/declarations.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import { components, shortestPath } from "../../resolve/graph.ts";
import { type GlobalId, globalId, nameOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { TraitDeclaration } from "../interface.ts";
import { freezeScheme } from "../terms/convert.ts";
import { arrowKind, finishKind, type KindTerm, unknownKind } from "../terms/kinds.ts";
import { invalid } from "../terms/term.ts";
import type { Scheme } from "../types.ts";
import { type Surroundings, TypeReader } from "./annotations.ts";
import { withinLimits } from "./guard.ts";

export function declareTraits(
  definitions: readonly ast.Definition[],
  around: Surroundings,
  report: Report,
): TraitDeclaration[] {
  const { environment, pendingKinds } = around;
  const traits = new Map<GlobalId, ast.TraitDefinition>();
  for (const definition of definitions) {
    if (definition.kind !== "trait") continue;
    const id = globalId(environment.id, definition.name.text);
    traits.set(id, definition);
    pendingKinds.set(
      id,
      definition.parameterKind === null ? unknownKind() : readKind(definition.parameterKind),
    );
  }
  const parents = new Map(
    [...traits].map(([id, definition]) => [id, readParents(id, definition, around, report)]),
  );
  const ownParents = (id: GlobalId): GlobalId[] =>
    (parents.get(id) ?? []).filter((parent) => traits.has(parent));
  for (const group of components(traits.keys(), ownParents)) {
    const cycle = shortestPath(group[0], group[0], new Set(group), ownParents);
    if (cycle === null) continue;
    report((traits.get(group[0]) as ast.TraitDefinition).name.span, messages.traitCycle(cycle.map(nameOf)));
    for (const id of group) parents.set(id, []);
  }
  // Any method may decide a kind that the others' types depend on, so all are read before one is finished.
  const signatures = new Map(
    [...traits].map(([id, definition]) => [
      id,
      definition.methods.map((method) => ({
        method,
        finish: readMethod(id, definition, method, around, report),
      })),
    ]),
  );
  for (const [id, { doc }] of traits) {
    environment.traits.set(id, {
      id,
      doc,
      parents: parents.get(id) ?? [],
      methods: (signatures.get(id) ?? []).map(({ method, finish }) => ({
        name: method.name.text,
        doc: method.doc,
        scheme: finish(),
      })),
      parameterKind: finishKind(pendingKinds.get(id) as KindTerm),
    });
  }
  pendingKinds.clear();
  return [...traits.keys()].map((id) => environment.trait(id));
}

function readKind(kind: ast.Kind): KindTerm {
  return arrowKind(kind.parameters.map(readKind), "*");
}

function readParents(
  id: GlobalId,
  definition: ast.TraitDefinition,
  around: Surroundings,
  report: Report,
): GlobalId[] {
  const reader = new TypeReader(around, "rigid", report);
  const parameter = reader.declare(definition.parameter.text, around.pendingKinds.get(id) as KindTerm);
  const parents = new Set<GlobalId>();
  for (const written of definition.parents) {
    const parent = withinLimits(written.span, report, () => reader.constraint(written));
    if (parent?.type === parameter) parents.add(parent.trait);
    else if (parent !== null)
      report(written.type.span, messages.parentOnOtherType(written.trait.text, definition.parameter.text));
  }
  return [...parents];
}

/** Gives the function that finishes the scheme. */
function readMethod(
  trait: GlobalId,
  definition: ast.TraitDefinition,
  method: ast.MethodSignature,
  around: Surroundings,
  report: Report,
): () => Scheme {
  const { annotation, name } = method;
  const reader = new TypeReader(around, "rigid", report);
  const term = reader.declare(definition.parameter.text, around.pendingKinds.get(trait) as KindTerm);
  // Nothing says which instance a use is of, and a constraint on an invalid type is never reported.
  const unknown = freezeScheme(invalid, [{ trait, type: invalid }], [term]);
  if (annotation === null) return () => unknown;
  const written = withinLimits(name.span, report, () => ({
    type: reader.read(annotation),
    own: method.constraints.flatMap((constraint) => reader.constraint(constraint) ?? []),
  }));
  if (written === null) return () => unknown;
  const others = written.own.filter((predicate) => predicate.trait !== trait || predicate.type !== term);
  const constraints = [{ trait, type: term }, ...others];
  return () => {
    reader.settleKinds();
    return withinLimits(name.span, report, () => freezeScheme(written.type, constraints, [term])) ?? unknown;
  };
}
