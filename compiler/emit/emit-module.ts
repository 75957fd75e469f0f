import type * as es from "estree";
import type { ModuleInterface } from "../check/interface.ts";
import type { Codata } from "../core/ir.ts";
import { arityOf } from "../optimize/groups.ts";
import type { OptimizedModule } from "../optimize/optimize.ts";
import type { GlobalSummary } from "../optimize/summary.ts";
import type { GlobalId, ModuleId } from "../resolve/symbols.ts";
import { createBoundary, type KeyTypes } from "./boundary/index.ts";
import * as js from "./builders.ts";
import { declareCodata } from "./codata.ts";
import { declareData } from "./data.ts";
import { declareDefinition } from "./definitions.ts";
import { ModuleLinker, type Specifiers } from "./module-linker.ts";
import { printModule } from "./print.ts";
import { placed, type Surroundings } from "./surroundings.ts";

interface EmitRequest {
  readonly module: OptimizedModule;
  readonly interface: ModuleInterface;
  readonly keys: KeyTypes;
  readonly summaryOf: (id: GlobalId) => GlobalSummary;
  readonly layout: Specifiers & { sourcePath(module: ModuleId): string };
  readonly boundary: boolean;
}

/** Exports that start with `$` are for other Coal modules, and are no promise to JavaScript. */
export function emitModule(request: EmitRequest): { code: string; sourceMap: string; imports: ModuleId[] } {
  const { module, layout } = request;
  const { definitions, foreigns } = module;
  const linker = new ModuleLinker(request.interface.id, layout, request.summaryOf, module.accessOf);
  // The user's own definitions get the first choice of names.
  const isWritten = ({ name }: { name: string }): number => Number(!name.includes("$"));
  for (const definition of definitions.toSorted((a, b) => isWritten(b) - isWritten(a)))
    linker.declare(definition.id, definition.name, arityOf(definition));
  for (const { id, name, arity } of foreigns) linker.declare(id, name, arity);
  const twins = new Map([...module.deep].map((id) => [id, linker.fresh(`${linker.global(id).name}$deep`)]));

  const exported: [string, es.Identifier][] = [];
  const data = request.interface.types.flatMap((type) =>
    type.kind === "data" ? declareData(type, linker, exported) : [],
  );
  const boundary =
    request.boundary || foreigns.length > 0 ? createBoundary(request.keys, linker, request.boundary) : null;
  const foreignFunctions = foreigns.flatMap(({ id, name, type, arity, place }) =>
    boundary
      ? js.constant(linker.global(id), placed(boundary.foreignFunction(name, type, arity), place))
      : [],
  );

  const classes: es.Statement[] = [];
  const codataClasses = new Map<Codata, ReturnType<Surroundings["codataClass"]>>();
  const declarations = definitions.flatMap((definition) => {
    const surroundings: Surroundings = {
      linker,
      effectful: definition.effectful,
      twinOf: (id) => twins.get(id),
      codataClass(codata) {
        const known = codataClasses.get(codata);
        if (known) return known;
        const name = linker.fresh(`${definition.name}$codata`);
        const { declaration, captured } = declareCodata(codata, name, surroundings);
        classes.push(declaration);
        codataClasses.set(codata, { name, captured });
        return { name, captured };
      },
    };
    return declareDefinition(definition, surroundings, module.deepBodies.get(definition.id));
  });
  for (const [id, summary] of module.summaries)
    if (summary.kind === "value") exported.push([summary.exportName, linker.global(id)]);

  const hot = linker.hotImports();
  const checked = request.boundary ? boundary?.exports() : undefined;
  const descriptors = boundary?.descriptors() ?? [];
  const body = [
    ...linker.importDeclarations(hot),
    ...data,
    ...descriptors,
    ...foreignFunctions,
    ...classes,
    ...declarations,
    ...(checked?.statements ?? []),
    ...declareExports([...exported, ...(checked?.shapes ?? [])], checked?.names ?? [], linker),
  ];
  return { ...printModule(body, (id) => layout.sourcePath(id)), imports: [...linker.importedModules] };
}

/** An exported variable lives in a cell too, so the module's own code is exported through copies. */
function declareExports(
  internal: readonly (readonly [string, es.Identifier])[],
  checked: readonly { readonly exported: string; readonly local: es.Identifier }[],
  linker: ModuleLinker,
): es.Program["body"] {
  const copies = new Map(internal.map(([name, local]) => [local, linker.fresh(name)]));
  const copyOf = (local: es.Identifier): es.Identifier => copies.get(local) ?? local;
  const ownNames = new Set(internal.flatMap(([name, local]) => (copyOf(local).name === name ? name : [])));
  const pairs = [...copies].map(([local, copy]) => [copy, local] as const);
  const direct = pairs.filter(([copy]) => ownNames.has(copy.name));
  const renamed = pairs.filter(([copy]) => !ownNames.has(copy.name));
  const listed = [
    ...checked.map(({ exported, local }) => [exported, copyOf(local)] as const),
    ...internal.flatMap(([name, local]) => (ownNames.has(name) ? [] : [[name, copyOf(local)] as const])),
  ];
  return [
    ...(renamed.length > 0 ? [js.constants(renamed)] : []),
    ...(direct.length > 0 ? [js.exportDeclaration(js.constants(direct))] : []),
    ...(listed.length > 0 || direct.length === 0 ? [js.exportList(listed)] : []),
  ];
}
