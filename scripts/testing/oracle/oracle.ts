/**
 * Says what a program means, by evaluating its typed tree in the plainest way. It shares the checker's types and
 * the runtime's primitives with the compiler, and nothing else: no evidence, no lowering and no Core.
 * It recurses on the engine's stack, so a deep program needs a large one.
 */
import type { ModuleInterface, TypeDeclaration } from "../../../compiler/check/interface.ts";
import type { Term } from "../../../compiler/check/terms/term.ts";
import type { Expression, Instance, TypedModule } from "../../../compiler/check/typed.ts";
import { type Type, unalias } from "../../../compiler/check/types.ts";
import { type GlobalId, isStandard, type ModuleId, moduleOf } from "../../../compiler/resolve/symbols.ts";
import type { Meter } from "../meter.ts";
import { generic } from "./expressions.ts";
import { Instances } from "./instances.ts";
import { type Generic, OracleScope } from "./scope.ts";
import { typeScope, Types, type View } from "./types.ts";
import { apply, curry, type Fields, type Runtime } from "./values.ts";

export interface Checked {
  readonly typed: TypedModule;
  readonly interface: ModuleInterface;
}

/** One that the source has, as opposed to one that the checker adds for its evidence. */
export type WrittenInstance = Instance & { readonly head: Term };

const isWritten = (instance: Instance): instance is WrittenInstance => instance.head !== null;

export interface Host {
  readonly runtime: Runtime;
  readonly meter: Meter;
  /** The exports of a module's foreign file. */
  foreignExports(module: ModuleId): Fields;
}

/** Checking the arguments and the result of a foreign call takes about this many steps. */
const FOREIGN_CALL_STEPS = 40;
const BYTES_IN_A_STEP = 256;

export class Oracle {
  readonly runtime: Runtime;
  readonly meter: Meter;
  readonly types = new Types((trait) => this.ancestorsOf(trait));
  readonly instances = new Instances(this);
  private readonly modules: ReadonlyMap<ModuleId, Checked>;
  private readonly host: Host;
  private readonly globals = new Map<GlobalId, Generic>();
  private readonly views = new Map<ModuleId, View>();

  /** `modules` has the whole standard library too. */
  constructor(modules: ReadonlyMap<ModuleId, Checked>, host: Host) {
    this.modules = modules;
    this.host = host;
    this.runtime = host.runtime;
    this.meter = host.meter;
  }

  global(id: GlobalId): Generic {
    if (!this.globals.has(id)) {
      const module = moduleOf(id);
      const { definitions } = this.modules.get(module)!.typed;
      const { dictionaryParameters, defaults, body } = definitions.find(
        (definition) => definition.id === id,
      )!;
      const view = this.viewOf(module);
      const variables = [...defaults].map(
        ([variable, type]) => [variable, this.types.of(type, typeScope(view))] as const,
      );
      const scope = new OracleScope(this, module, typeScope(view, new Map(variables)));
      this.globals.set(id, generic(dictionaryParameters, body, scope));
    }
    return this.globals.get(id)!;
  }

  /** Computes the project's values that have no constraints, as loading its modules may. */
  load(): void {
    for (const [id, { typed }] of this.modules) {
      if (isStandard(id)) continue;
      for (const definition of typed.definitions)
        if (definition.dictionaryParameters.length === 0) this.global(definition.id)([]);
      for (const { trait, head, dictionaryParameters, methods } of typed.instances.filter(isWritten)) {
        const type = this.types.of(head, typeScope(this.viewOf(id)));
        for (const method of methods)
          if (dictionaryParameters.length + method.dictionaryParameters.length === 0)
            this.instances.method(trait, type, method.name);
      }
    }
  }

  viewOf(module: ModuleId): View {
    if (isStandard(module)) return [];
    if (!this.views.has(module)) {
      const { imports, instances } = this.modules.get(module)!.interface;
      const seen = imports.flatMap((imported) => this.viewOf(imported));
      this.views.set(module, [...new Set(instances.length > 0 ? [...seen, module] : seen)].sort());
    }
    return this.views.get(module)!;
  }

  visibleInstances(trait: GlobalId, view: View): WrittenInstance[] {
    const visible: WrittenInstance[] = [];
    for (const [id, { typed }] of this.modules) {
      if (!isStandard(id) && !view.includes(id)) continue;
      for (const instance of typed.instances)
        if (instance.trait === trait && isWritten(instance)) visible.push(instance);
    }
    return visible;
  }

  private ancestorsOf(trait: GlobalId): GlobalId[] {
    const { parents } = this.modules.get(moduleOf(trait))!.interface.traits.find(({ id }) => id === trait)!;
    return [trait, ...parents.flatMap((parent) => this.ancestorsOf(parent))];
  }

  /** The primitive types and `List` have none. */
  declarationOf(name: string): TypeDeclaration | undefined {
    return this.modules.get(moduleOf(name))?.interface.types.find(({ id }) => id === name);
  }

  exportedConstructors(type: GlobalId): number {
    const { exports } = this.modules.get(moduleOf(type))!.interface;
    return exports.filter((entry) => entry.kind === "constructor" && entry.type === type).length;
  }

  /** A project's foreign functions get Coal's values as they are, so they suit only the types that cross unchanged. */
  callForeign(
    { name, type }: Expression & { kind: "foreign" },
    args: readonly unknown[],
    module: ModuleId,
  ): unknown {
    const exports: Fields = isStandard(module) ? this.runtime : this.host.foreignExports(module);
    const target = exports[name];
    const call = (values: readonly unknown[]): unknown => {
      if (!isStandard(module)) this.meter.spend(FOREIGN_CALL_STEPS);
      return typeof target === "function" ? this.weighed(Reflect.apply(target, undefined, values)) : target;
    };
    return apply(curry(parameterCount(type), call), ...args);
  }

  /** Charges for a large string or number, since one step can double it. */
  weighed(value: unknown): unknown {
    if (typeof value === "string") this.meter.spend(Math.floor(value.length / BYTES_IN_A_STEP));
    if (typeof value === "bigint" && BigInt.asIntN(BYTES_IN_A_STEP * 8, value) !== value)
      this.meter.spend(value.toString(16).length);
    return value;
  }
}

function parameterCount(type: Type): number {
  const plain = unalias(type);
  return plain.kind === "function" ? 1 + parameterCount(plain.result) : 0;
}
