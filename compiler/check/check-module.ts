/** Resolves and checks one module, going on after errors so that each definition's are found. */
import { hasErrors, type Problem, type Report } from "../diagnostics/diagnostic.ts";
import { type Body, boundName, resolveBody } from "../resolve/bodies.ts";
import type { ResolvedBody } from "../resolve/meanings.ts";
import { orderValues, type ResolvedValue } from "../resolve/order.ts";
import type { ModuleScope } from "../resolve/scope.ts";
import { type GlobalId, globalId, type ModuleId } from "../resolve/symbols.ts";
import { resolveTopLevel } from "../resolve/top-level.ts";
import type * as ast from "../syntax/ast.ts";
import { Checker, type OwnValue } from "./checker.ts";
import { withinLimits } from "./declare/guard.ts";
import { checkImportedInstances, type DeclaredInstance, declareInstances } from "./declare/instances.ts";
import { declareTraits } from "./declare/traits.ts";
import { declareTypes } from "./declare/types.ts";
import { InstanceTask } from "./define/instances.ts";
import { RefusedTask } from "./define/refused.ts";
import { ValueTask } from "./define/values.ts";
import { Environment, type Imports } from "./environment.ts";
import { reportHoles } from "./infer/holes.ts";
import type { InstanceDeclaration, ModuleInterface, ValueDeclaration } from "./interface.ts";
import type { TypeRecording } from "./recording.ts";
import { defineComparers } from "./traits/comparers.ts";
import { reportCycles } from "./traits/cycles.ts";
import { freezeInstance, isOrphan } from "./traits/instances.ts";
import { type Caller, type Callers, ReachAnalysis } from "./traits/reach.ts";
import type { TypedModule } from "./typed.ts";
import type { Type } from "./types.ts";

export interface CheckedModule {
  /** Fit to be lowered only if the interface is complete. */
  readonly typed: TypedModule;
  readonly interface: ModuleInterface;
  /** In source order. */
  readonly problems: Problem[];
  readonly scope: ModuleScope;
  readonly environment: Environment;
  /** Defines `compare` at these types, under the given names. It may be called once. */
  comparersAt(types: ReadonlyMap<GlobalId, Type>): TypedModule;
}

interface Tasks {
  readonly values: ReadonlyMap<GlobalId, ResolvedValue>;
  readonly valueTasks: readonly ValueTask[];
  readonly instanceTasks: readonly InstanceTask[];
}

export function checkModule(
  id: ModuleId,
  module: ast.Module,
  imports: Imports,
  recording: TypeRecording | null = null,
): CheckedModule {
  const problems: Problem[] = [];
  const report: Report = (span, message) => problems.push({ ...message, span });
  const environment = new Environment(id, imports);
  const { scope, definitions, repeats, exports, importSpans, hasAllImports } = resolveTopLevel(
    id,
    module,
    environment.library(),
    report,
  );
  const checker = new Checker(scope, environment, recording);
  const types = declareTypes(definitions, checker, report);
  const traits = declareTraits(definitions, checker, report);
  checkImportedInstances(checker, importSpans, report);
  const tasks = checkDefinitions(
    definitions,
    repeats,
    declareInstances(definitions, checker, report),
    checker,
    report,
  );
  for (const task of checker.scheduler.tasks) for (const problem of task.problems) problems.push(problem);
  reportHoles(checker, report);

  const callers = callersOf(tasks, checker);
  const analysis = new ReachAnalysis(callers, environment, checker.instances);
  reportCycles(callers, analysis, checker, report);

  const { valueTasks, instanceTasks } = tasks;
  const instances = instanceTasks.flatMap(
    (task) => withinLimits(task.span, report, () => declareInstance(task, analysis)) ?? [],
  );
  const hasOrphans = instanceTasks.some(({ declared }) => isOrphan(declared.known));
  const isSound =
    hasAllImports && !hasErrors(problems) && definitions.every(({ kind }) => kind !== "invalid");
  return {
    problems: problems.sort((left, right) => left.span.start - right.span.start),
    scope,
    environment,
    comparersAt: (keyTypes) => defineComparers(checker, keyTypes),
    typed: {
      id,
      definitions: valueTasks.flatMap(({ results }) => results.map(({ definition }) => definition)),
      instances: [...instanceTasks, ...checker.reparenter.byTrait.values()].flatMap(
        ({ result }) => result ?? [],
      ),
      derivedInstances: [...checker.deriver.derivations.values()].flatMap(({ result }) => result ?? []),
    },
    interface: {
      id,
      doc: module.doc,
      imports: [...scope.imports],
      values: [...tasks.values.values()].map((value) => declareValue(value, checker, callers, analysis)),
      types,
      traits,
      instances,
      exports: exports.filter((entry) => entry.kind !== "invalid"),
      isComplete: isSound && [...scope.imports].every((other) => imports.interfaceOf(other).isComplete),
      invalidExports: exports.filter((entry) => entry.kind === "invalid"),
      invalidInstances: [...checker.invalidInstances],
      orphanModules: [...checker.instances.orphanModules, ...(hasOrphans ? [id] : [])],
    },
  };
}

function isBody(definition: ast.Definition): definition is Body {
  return "annotation" in definition;
}

/** Instances go first, each after the values that it names, so that few definitions are checked twice. */
function checkDefinitions(
  definitions: readonly ast.Definition[],
  repeats: readonly ast.Definition[],
  instances: readonly DeclaredInstance[],
  checker: Checker,
  report: Report,
): Tasks {
  const { scope, environment, scheduler } = checker;
  const bodies = new Map(
    definitions.filter(isBody).map((definition) => [globalId(scope.id, definition.name.text), definition]),
  );
  const isFold = (id: GlobalId): boolean =>
    environment.isOwn(id) ? bodies.get(id)?.kind === "fold" : environment.importedValue(id).isFold;
  const resolve = (body: Body): ResolvedBody => {
    const resolved = resolveBody(body, scope, isFold, report);
    checker.recording?.addMeanings(resolved);
    return resolved;
  };
  const resolveValue = (id: GlobalId, definition: Body): ResolvedValue => {
    const { meanings, references } = resolve(definition);
    return { id, definition, meanings, references };
  };
  const values = new Map([...bodies].map(([id, definition]) => [id, resolveValue(id, definition)]));
  const methods = instances.map(({ definition }) =>
    definition.methods.map((source) => ({ source, body: resolve(source) })),
  );
  const instanceTasks = instances.map(
    (declared, index) => new InstanceTask(checker, declared, methods[index]),
  );
  const roots = methods.map((resolved) => ({ references: resolved.flatMap(({ body }) => body.references) }));
  const stages = orderValues(values, roots, report).map((groups) =>
    groups.map((group) => new ValueTask(checker, group)),
  );
  for (const [index, stage] of stages.entries()) {
    for (const task of stage) scheduler.settle(task);
    if (index < instanceTasks.length) scheduler.settle(instanceTasks[index]);
  }
  const accepted = new Set(instances.map(({ definition }) => definition));
  const refusedMethods = definitions.flatMap((definition) =>
    definition.kind === "instance" && !accepted.has(definition) ? definition.methods : [],
  );
  for (const body of [...repeats.filter(isBody), ...refusedMethods])
    scheduler.settle(new RefusedTask(checker, body, resolve(body)));
  return { values, valueTasks: stages.flat(), instanceTasks };
}

function callersOf({ valueTasks, instanceTasks }: Tasks, { deriver, reparenter }: Checker): Callers {
  const values = new Map(
    valueTasks.flatMap(({ results }) =>
      results.map(({ definition, caller }) => [definition.id, caller] as const),
    ),
  );
  const methods = new Map<GlobalId, ReadonlyMap<string, Caller>>(
    instanceTasks.map(({ declared, callers }) => [declared.known.id, callers]),
  );
  for (const { instance, method, caller } of deriver.derivations.values())
    methods.set(instance.id, new Map([[method.key, caller]]));
  for (const { result, callers } of reparenter.byTrait.values()) methods.set(result.id, callers);
  return { values, methods };
}

function declareValue(
  { id, definition }: ResolvedValue,
  checker: Checker,
  callers: Callers,
  analysis: ReachAnalysis,
): ValueDeclaration {
  const caller = callers.values.get(id);
  const patterns =
    "parameters" in definition
      ? definition.parameters
      : definition.kind === "let"
        ? []
        : (definition.clauses[0]?.patterns ?? []);
  return {
    id,
    doc: definition.doc,
    scheme: (checker.values.get(id) as OwnValue).scheme,
    parameterNames: patterns.map((pattern) =>
      "parameters" in definition ? (boundName(pattern)?.text ?? null) : null,
    ),
    isFold: definition.kind === "fold",
    reach: caller === undefined ? [] : analysis.reachOf(caller),
  };
}

function declareInstance({ declared, callers }: InstanceTask, analysis: ReachAnalysis): InstanceDeclaration {
  const reaches = [...callers].map(([key, caller]) => [key, analysis.reachOf(caller)] as const);
  return freezeInstance({
    ...declared.known,
    reaches: reaches.filter(([, reach]) => reach.some((keys) => keys.length > 0)),
  });
}
