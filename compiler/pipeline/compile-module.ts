/** The whole pipeline for one module: text, syntax tree, typed tree, Core, optimised Core, JavaScript. */
import { type CheckedModule, checkModule } from "../check/check-module.ts";
import type { InterfaceLookup, ModuleInterface } from "../check/interface.ts";
import { isNamed, type Type, unalias } from "../check/types.ts";
import type { CoreModule } from "../core/ir.ts";
import { lowerModule } from "../core/lower/module.ts";
import { nestsTooDeeply } from "../diagnostics/catalogue/code-size.ts";
import { hasErrors, type Problem } from "../diagnostics/diagnostic.ts";
import { createLocator } from "../diagnostics/source.ts";
import { emitDeclarations, exportInstantiations, KeyTypes } from "../emit/boundary/index.ts";
import { emitModule } from "../emit/emit-module.ts";
import { optimizeModule, type Requirements } from "../optimize/optimize.ts";
import type { GlobalSummary } from "../optimize/summary.ts";
import { builtin, type GlobalId, isStandard } from "../resolve/symbols.ts";
import type * as ast from "../syntax/ast.ts";
import { parseModule } from "../syntax/parse.ts";
import {
  type Artifact,
  type Layout,
  type ModuleRequest,
  type NameAt,
  type Output,
  unreadableArtifact,
} from "./artifact.ts";
import { CompilerBug } from "./bug.ts";
import { mentionsOf } from "./mentions.ts";

interface LoweredCore extends CoreModule, Pick<CheckedModule, "comparersAt"> {}

interface Lowered extends Omit<Artifact, "output"> {
  /** Null after an error. */
  readonly core: LoweredCore | null;
}

/** Raised in place of JavaScript's stack overflow, which matches or folds nested some hundreds deep can cause. */
class OutOfStack extends Error {}

function inPhase<Result>(
  phase: string,
  { source }: Pick<ModuleRequest, "source">,
  run: () => Result,
): Result {
  try {
    return run();
  } catch (error) {
    if (error instanceof RangeError && /call stack/i.test(error.message)) throw new OutOfStack();
    throw new CompilerBug(phase, source.path, error);
  }
}

export function compileModule(request: ModuleRequest): Artifact {
  let lowered: Lowered | null = null;
  try {
    lowered = lowerSource(request);
    const { core, ...checked } = lowered;
    return {
      ...checked,
      output: core && request.layout && generate(core, lowered.interface, request, request.layout),
    };
  } catch (error) {
    if (!(error instanceof OutOfStack)) throw error;
    const problems = [{ ...nestsTooDeeply(), span: { start: 0, end: 0 } }];
    const unreadable = unreadableArtifact(request.id, problems);
    return lowered ? { ...unreadable, interface: lowered.interface } : unreadable;
  }
}

/** Everything up to unoptimised Core. Lowering can find `limit` errors, so checking includes it. */
function lowerSource(request: ModuleRequest): Lowered {
  const { id, source, libraries } = request;
  const { module, tokens, problems: syntaxProblems } = inPhase("parsing", request, () => parseModule(source));
  if (!module) return { ...unreadableArtifact(id, syntaxProblems), core: null };
  const checked = inPhase("checking", request, () => checkModule(id, module, libraries));
  request.onChecked?.(checked);
  const problems: Problem[] = [...syntaxProblems, ...checked.problems];
  const core =
    checked.interface.isComplete && !hasErrors(problems)
      ? inPhase("lowering", request, () =>
          lowerModule(checked.typed, createLocator(source.text), (span, message) =>
            problems.push({ ...message, span }),
          ),
        )
      : null;
  return {
    problems: problems.sort((a, b) => a.span.start - b.span.start),
    interface: checked.interface,
    definitions: valueNamesOf(module),
    mentions: mentionsOf(module, tokens),
    foreignUses: core?.foreigns.map(({ name, span }) => ({ name, span })) ?? [],
    core: core && !hasErrors(problems) ? { ...core, comparersAt: checked.comparersAt } : null,
  };
}

function valueNamesOf({ definitions }: ast.Module): NameAt[] {
  const values = definitions.filter((definition) => "annotation" in definition);
  return values.map(({ name }) => ({ name: name.text, span: name.span }));
}

function generate(
  written: LoweredCore,
  module: ModuleInterface,
  request: ModuleRequest,
  layout: Layout,
): Output {
  const { boundary, libraries } = request;
  const summaryOf = (id: GlobalId): GlobalSummary => libraries.summaryOf(id);
  const interfaceOf = (id: string): ModuleInterface =>
    id === module.id ? module : libraries.interfaceOf(id);
  const keys = new KeyTypes(module, interfaceOf);
  const core = inPhase("lowering", request, () => withComparers(written, keys, boundary));
  const requirements = requirementsOf(module, boundary, interfaceOf, [...keys.compared.keys()]);
  const optimized = inPhase("optimising", request, () =>
    optimizeModule(core, requirements, summaryOf, request.observer),
  );
  return inPhase("emitting", request, () => ({
    ...emitModule({ module: optimized, interface: module, summaryOf, layout, boundary, keys }),
    declarations: boundary ? emitDeclarations(module, interfaceOf, (id) => layout.moduleSpecifier(id)) : null,
    summaries: [...optimized.summaries],
  }));
}

/** Adds the functions that order the keys of the maps that JavaScript passes in. */
function withComparers(core: LoweredCore, keys: KeyTypes, hasExports: boolean): CoreModule {
  keys.findAll(
    core.foreigns.map(({ type }) => type),
    hasExports,
  );
  const comparers = core.comparersAt(keys.compared);
  const { templates, instances } = lowerModule(comparers, createLocator(""), () => {});
  keys.keepOnly(new Set(templates.map(({ id }) => id)));
  return {
    ...core,
    templates: [...core.templates, ...templates],
    instances: [...core.instances, ...instances],
  };
}

/** Other modules may name the exports, the instances, and whatever could be an entry point, exported or not. */
function requirementsOf(
  module: ModuleInterface,
  boundary: boolean,
  interfaceOf: InterfaceLookup,
  comparers: readonly GlobalId[],
): Requirements {
  const exported = new Set(module.exports.flatMap((entry) => (entry.kind === "value" ? [entry.id] : [])));
  const entryPoints = new Set(
    module.values
      .filter(({ scheme }) => !isStandard(module.id) && mayBeEntryPoint(scheme.type))
      .map(({ id }) => id),
  );
  const values = module.values.map(({ id }) => id).filter((id) => exported.has(id) || entryPoints.has(id));
  return {
    roots: [...values, ...comparers, ...module.instances.map(({ id }) => id)],
    readByJavaScript: [...(boundary ? values : entryPoints), ...comparers],
    instantiations: boundary ? exportInstantiations(module, interfaceOf) : [],
  };
}

function mayBeEntryPoint(type: Type): boolean {
  const plain = unalias(type);
  const mayBe = (part: Type, name: string): boolean =>
    isNamed(part, builtin(name)) || unalias(part).kind === "variable";
  return plain.kind === "function" && mayBe(plain.parameter, "unit") && mayBe(plain.result, "IO");
}
