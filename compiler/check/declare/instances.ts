/** Reads the heads of a module's instances, and refuses two for one head. */
import * as messages from "../../diagnostics/catalogue/traits.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { isStandard, type ModuleId, moduleName, moduleOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import type { Checker } from "../checker.ts";
import { showPredicate } from "../terms/print.ts";
import {
  flatten,
  hasInvalidPart,
  partsOf,
  shapeOf,
  type Term,
  type Variable,
  variablesOf,
} from "../terms/term.ts";
import { type Goal, goalFor, minimise } from "../traits/goal.ts";
import { headKey, type KnownInstance, thawInstance } from "../traits/instances.ts";
import { TypeReader } from "./annotations.ts";
import { withinLimits } from "./guard.ts";

export interface DeclaredInstance {
  readonly definition: ast.InstanceDefinition;
  readonly known: KnownInstance;
  /** The same for instances with the same head. */
  readonly key: string;
  readonly variables: ReadonlyMap<string, Variable>;
  /** What its `with` says. */
  readonly written: readonly Goal[];
}

export function declareInstances(
  definitions: readonly ast.Definition[],
  checker: Checker,
  report: Report,
): DeclaredInstance[] {
  const byHead = new Map<string, DeclaredInstance>();
  for (const definition of definitions) {
    if (definition.kind === "invalid" && definition.instanceOf !== null)
      checker.invalidInstances.add(definition.instanceOf.text);
    if (definition.kind !== "instance") continue;
    const { span } = definition.head;
    const declared = withinLimits(span, report, () => readInstance(definition, checker, report));
    if (declared === null) {
      checker.invalidInstances.add(definition.head.trait.text);
      continue;
    }
    const { known, key } = declared;
    const imported = checker.instances.imported(known.trait, shapeOf(known.type));
    const rival =
      byHead.get(key)?.known ?? imported.find((other) => !isStandard(other.id) && headKey(other) === key);
    if (rival !== undefined) {
      report(
        span,
        messages.repeatedInstance(
          showPredicate(known),
          byHead.has(key) ? null : moduleName(moduleOf(rival.id)),
        ),
      );
    } else {
      byHead.set(key, declared);
      checker.instances.addOwn(known);
    }
  }
  return [...byHead.values()];
}

function readInstance(
  definition: ast.InstanceDefinition,
  checker: Checker,
  report: Report,
): DeclaredInstance | null {
  const reader = new TypeReader(checker, "rigid", report);
  const head = reader.constraint(definition.head);
  if (head === null || hasInvalidPart(head.type)) return null;
  const key = headKey(head);
  if (hasOpenRecord(head.type)) {
    report(definition.head.type.span, messages.openRecordInHead());
    return null;
  }
  const own = variablesOf(head.type);
  const variables = new Map([...reader.variables].filter(([, term]) => own.has(term)));
  const written = definition.constraints.flatMap((source) => {
    const predicate = reader.constraint(source);
    if (predicate === null) return [];
    if ([...variablesOf(predicate.type)].every((found) => own.has(found)))
      return [goalFor(predicate, { span: source.span, subject: messages.thisInstance })];
    report(source.span, messages.constraintOutsideHead(showPredicate(predicate), showPredicate(head)));
    return [];
  });
  reader.settleKinds();
  const context = minimise(
    written.filter(({ type }) => type.kind === "variable"),
    own,
    checker.environment,
  );
  const id = checker.instances.newId(head.trait, head.type);
  return {
    definition,
    key,
    variables,
    written,
    known: { id, trait: head.trait, type: head.type, variables: [...own], context, task: null, reaches: [] },
  };
}

function hasOpenRecord(term: Term): boolean {
  const shape = shapeOf(term);
  return (shape.kind === "record" && flatten(shape).rest !== null) || partsOf(shape).some(hasOpenRecord);
}

/** Two modules that know nothing of each other can each have an instance for one head. They meet in an importer. */
export function checkImportedInstances(
  checker: Checker,
  importSpans: ReadonlyMap<ModuleId, Span>,
  report: Report,
): void {
  const { interfaceOf } = checker.environment.imports;
  const sources = [...importSpans]
    .map(([module, span]) => ({ span, orphans: interfaceOf(module).orphanModules }))
    .filter(({ orphans }) => orphans.length > 0);
  if (sources.length < 2) return;
  const homes = new Map<string, ModuleId>();
  for (const module of checker.instances.orphanModules) {
    for (const instance of interfaceOf(module).instances.map(thawInstance)) {
      const key = headKey(instance);
      const other = homes.get(key);
      homes.set(key, module);
      if (
        other === undefined ||
        sources.some(({ orphans }) => orphans.includes(module) && orphans.includes(other))
      )
        continue;
      const { span } = sources.find(({ orphans }) => orphans.includes(module)) ?? sources[0];
      report(
        span,
        messages.importedInstancesClash(showPredicate(instance), moduleName(other), moduleName(module)),
      );
    }
  }
}
