/** Optimises one module: removes dictionaries, then improves each definition after those that it uses. */
import { isNamed, type Type, unalias } from "../check/types.ts";
import type { CoreModule, Definition, Foreign } from "../core/ir.ts";
import { copy, sizeOf, visit } from "../core/traverse.ts";
import { components } from "../resolve/graph.ts";
import { builtin, type GlobalId } from "../resolve/symbols.ts";
import { type Define, definerFor } from "./definer.ts";
import { deepFunctions } from "./deep-functions.ts";
import { PassDriver } from "./driver.ts";
import { factsOf } from "./facts.ts";
import { addGlobals, arityOf, functionOf, localizeRecursion, raiseGroup } from "./groups.ts";
import { deferConstants } from "./late/constants.ts";
import { withExplicitStack } from "./late/explicit-stack.ts";
import { runLatePasses } from "./late/index.ts";
import { type Context, type Known, Library, type PassObserver, type Unfolding } from "./library.ts";
import { publish } from "./publish.ts";
import { EARLY_PASSES, hasLabelsWithParameters, LOOP_PASSES } from "./schedule.ts";
import { isInlinable } from "./simplify/inlining.ts";
import { type Instantiation, specialize } from "./specialize/index.ts";
import type { Access, GlobalSummary } from "./summary.ts";
import { countUses } from "./uses.ts";
import { expandAlias, isTransparent, splitValue } from "./values.ts";
import { makeWorkers } from "./workers.ts";

export interface OptimizedModule {
  /** Each value comes after what it needs. */
  readonly definitions: readonly (Definition & { readonly effectful: boolean })[];
  readonly foreigns: readonly Foreign[];
  /** The functions that count their depth. */
  readonly deep: ReadonlySet<GlobalId>;
  /** For some of those, the body to go on with past the limit. */
  readonly deepBodies: ReadonlyMap<GlobalId, Definition>;
  readonly summaries: ReadonlyMap<GlobalId, GlobalSummary>;
  readonly accessOf: (id: GlobalId) => Access;
}

/** What is asked of a module from outside. */
export interface Requirements {
  /** The definitions and instances that other modules may name. */
  readonly roots: readonly GlobalId[];
  /** The values that JavaScript reads, which have to be there once the module has loaded. */
  readonly readByJavaScript: readonly GlobalId[];
  readonly instantiations: readonly Instantiation[];
}

const MOST_RAISES = 8;
const LONG_DEFINITION = 3000;

export function optimizeModule(
  module: CoreModule,
  { roots, readByJavaScript, instantiations }: Requirements,
  summaryOf: (id: GlobalId) => GlobalSummary,
  observer?: PassObserver,
): OptimizedModule {
  const library = new Library(module, summaryOf);
  const define = definerFor(module.id);
  for (const { id, type, arity } of module.foreigns) {
    library.learn(id, { arity: Math.max(1, arity), effectful: !givesAction(type), unfolding: null });
  }
  const pending = new Map(
    specialize(module.templates, instantiations, library, define).map((definition) => [
      definition.id,
      definition,
    ]),
  );
  const surveys = new Map([...pending.values()].map((definition) => [definition, surveyOf(definition)]));
  const usedBy = (definition: Definition): Definition[] =>
    surveys
      .get(definition)!
      .globals.filter((id) => pending.has(id))
      .map((id) => pending.get(id)!);

  const written = new Set(module.templates.map(({ id }) => id));
  const neededAtLoad = new Set([...readByJavaScript, ...instantiations.map(({ id }) => id)]);

  // A function that is handed a tracing function cannot tell, so the whole module keeps its order.
  const isTraced = [...surveys.values()].some(({ traces }) => traces);
  const finished = new Map<GlobalId, PassDriver>();
  for (const group of components(pending.values(), usedBy)) {
    const ids = new Set(group.map(({ id }) => id));
    const members = group.map((member) => surveys.get(member)!);
    const below: Known[] = [];
    for (const { globals } of members)
      for (const id of globals) if (!ids.has(id)) below.push(library.value(id));
    const effectful = isTraced || below.some((known) => known.effectful);
    const nesting = below.reduce((most, known) => Math.max(most, known.nesting), 0);
    const [first] = group;
    const recursive = group.length > 1 || (usedBy(first).includes(first) && !localizeRecursion(first));
    const long = members.some(({ size }) => size > LONG_DEFINITION);
    const shared = { library, effectful, recursive, long, observer };
    const { drivers, workers } = optimizeGroup(group, shared, define);
    const workerGroups = recursive
      ? [[...workers.values()]]
      : [...workers.values()].map((worker) => [worker]);
    for (const members of workerGroups) drivers.push(...optimizeGroup(members, shared, define).drivers);
    for (const [id, worker] of workers) library.learnAccess(id, { worker: worker.id });
    // The foreign calls of a value with no constraints are made at load, even in a part split off from it.
    const isNeededAtLoad = (id: GlobalId): boolean =>
      neededAtLoad.has(id) || (effectful && written.has(ids.has(id) ? id : first.id));
    for (const driver of deferConstants({ drivers, recursive, nesting, isNeededAtLoad }, library, define)) {
      finished.set(driver.finish().id, driver);
    }
  }

  const names = new Map(Array.from(finished, ([id, { definition }]) => [id, definition.name]));
  // Only a foreign name can be capitalised, and bare it could take the export of a type's class.
  for (const { id, name } of module.foreigns) names.set(id, `${name}$call`);
  const summaries = publish(module, roots, names, library);
  const offered = instantiations.flatMap(({ id }) => [id, library.value(id).worker ?? id]);
  const exported = new Set([...summaries.keys(), ...offered]);
  const live = new Set(exported);
  for (const id of live) for (const used of finished.get(id)?.census.globals ?? []) live.add(used);
  const kept = [...finished.values()].filter(({ definition }) => live.has(definition.id));
  const deep = deepFunctions(
    kept.map(({ definition }) => definition),
    (id) => (exported.has(id) ? null : usersOf(id, kept)),
  );
  return {
    definitions: kept.map(({ definition: { id, name, body }, context: { effectful } }) => {
      return { id, name, body, effectful };
    }),
    foreigns: module.foreigns.filter(({ id }) => live.has(id)),
    deep,
    deepBodies: deepBodiesOf(kept.filter(({ definition }) => deep.has(definition.id))),
    summaries,
    accessOf: (id) => library.value(id),
  };
}

const usersOf = (id: GlobalId, drivers: readonly PassDriver[]): Definition[] =>
  drivers.flatMap(({ definition, census }) =>
    definition.id !== id && census.globals.includes(id) ? [definition] : [],
  );

function deepBodiesOf(drivers: readonly PassDriver[]): Map<GlobalId, Definition> {
  const bodies = new Map<GlobalId, Definition>();
  for (const { definition, context } of drivers) {
    const looping = withExplicitStack(definition);
    if (looping)
      bodies.set(definition.id, new PassDriver(looping, context, "explicit-stack", "lifted").finish());
  }
  return bodies;
}

/** A definition before any pass. */
interface Survey {
  readonly size: number;
  readonly globals: readonly GlobalId[];
  /** `Debug.trace` is the one primitive with an effect, and is treated as a foreign call is. */
  readonly traces: boolean;
}

function surveyOf({ body }: Definition): Survey {
  const globals = new Set<GlobalId>();
  let size = 0;
  let traces = false;
  visit(body, (expression) => {
    size++;
    traces ||= expression.kind === "primitive" && expression.name === "ioTrace";
    addGlobals(expression, globals);
  });
  return { size, globals: [...globals], traces };
}

/** A foreign call that gives an action does nothing until the action runs. */
function givesAction(type: Type): boolean {
  const plain = unalias(type);
  return plain.kind === "function" ? givesAction(plain.result) : isNamed(plain, builtin("IO"));
}

/** Runs all the passes but the last. The workers that it gives have had none. */
function optimizeGroup(
  group: readonly Definition[],
  shared: Omit<Context, "fuel">,
  define: Define,
): { drivers: PassDriver[]; workers: Map<GlobalId, Definition> } {
  const { library, effectful, recursive, long, observer } = shared;
  const learn = (definition: Definition, unfolding: Unfolding | null = null): void =>
    library.learn(definition.id, { arity: arityOf(definition), effectful, unfolding });
  const start = (definition: Definition, origin: string): PassDriver => {
    const fuel = 1500 + 12 * sizeOf(definition.body);
    return improve(
      new PassDriver(definition, { library, effectful, recursive, long, observer, fuel }, origin),
    );
  };

  for (const definition of group) learn(definition);
  let drivers = group.map((definition) => start(definition, "specialize"));
  if (recursive) {
    for (let round = 0, changed = true; changed && round < MOST_RAISES; round++) {
      const hasGrown = group.some((definition) => arityOf(definition) !== library.value(definition.id).arity);
      changed = hasGrown || raiseGroup(drivers, library);
      for (const definition of group) learn(definition);
      if (changed) drivers.forEach(improve);
    }
  } else {
    const [whole] = drivers;
    whole.apply("expand-alias", (definition) => expandAlias(definition, library));
    const parts = splitValue(whole.definition, define);
    drivers = [...parts, whole.definition].map((definition) => {
      const driver = parts.length > 0 ? start(definition, "split-value") : whole;
      learn(definition, unfoldingOf(definition, library, effectful));
      return driver;
    });
  }
  const candidates = recursive ? drivers : drivers.filter(({ census }) => census.foldsWithFunctions);
  const workers = makeWorkers(
    candidates.map(({ definition }) => definition),
    shared,
    define,
  );
  if (recursive) {
    for (const driver of drivers) if (driver.apply("localize-recursion", localizeRecursion)) improve(driver);
  }
  for (const driver of drivers) {
    const { definition, census } = driver;
    if (hasLabelsWithParameters(census) || census.boundBranches) driver.runRounds(LOOP_PASSES);
    // Simplifying may have joined one function to another that it gives.
    if (arityOf(definition) !== library.value(definition.id).arity) learn(definition);
  }
  const ids = new Set(recursive ? group.map(({ id }) => id) : []);
  const all: PassDriver[] = [];
  for (const driver of drivers) all.push(...runLatePasses(driver, ids, define), driver);
  return { drivers: all, workers };
}

function improve(driver: PassDriver): PassDriver {
  driver.settle();
  driver.runRounds(EARLY_PASSES);
  return driver;
}

function unfoldingOf(definition: Definition, library: Library, effectful: boolean): Unfolding | null {
  const lambda = functionOf(definition);
  if (definition.opaque || (!lambda && !isTransparent(definition.body))) return null;
  const facts = factsOf(lambda ?? { parameters: [], body: definition.body }, library);
  if (lambda && !isInlinable(facts)) return null;
  const body = copy(definition.body);
  countUses(body, effectful);
  return { facts, body: () => body };
}
