/**
 * The instances that a module sees. Most live with their trait or their type, so a look-up reads only
 * those two modules and the few that have orphans, however many modules are in reach.
 */
import { type GlobalId, globalId, isStandard, type ModuleId, moduleOf } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import type { InstanceDeclaration } from "../interface.ts";
import type { Task } from "../schedule.ts";
import { Freezer, type Predicate, rigidVariables, thaw } from "../terms/convert.ts";
import { showPredicate } from "../terms/print.ts";
import { keyOf, type Shape, shapeOf, type Term, TOP_LEVEL, type Variable } from "../terms/term.ts";
import { ANY_HEAD, outlineOf } from "./heads.ts";

export interface KnownInstance extends Predicate {
  readonly id: GlobalId;
  /** Rigid. The head is the `type`. */
  readonly variables: readonly Variable[];
  context: readonly Predicate[];
  /** For the module's own instances, what infers the context. */
  task: Task | null;
  readonly reaches: InstanceDeclaration["reaches"];
}

type ByOutline = Map<string, KnownInstance[]>;

export const headKey = ({ trait, type }: Predicate): string => `${trait} ${keyOf(type, new Map())}`;

function homesOf(trait: GlobalId, shape: Shape): ModuleId[] {
  return shape.kind === "named" ? [moduleOf(trait), moduleOf(shape.id)] : [moduleOf(trait)];
}

export const isOrphan = ({ id, trait, type }: KnownInstance): boolean =>
  !homesOf(trait, shapeOf(type)).includes(moduleOf(id));

export class InstanceTable {
  readonly byId = new Map<GlobalId, KnownInstance>();
  /** Those among the imports. */
  readonly orphanModules: readonly ModuleId[];
  private readonly environment: Environment;
  private readonly imports: ReadonlySet<ModuleId>;
  private readonly byModuleAndTrait = new Map<string, ByOutline>();
  private readonly visible = new Map<GlobalId, Map<string, readonly KnownInstance[]>>();

  constructor(environment: Environment, imports: ReadonlySet<ModuleId>) {
    this.environment = environment;
    this.imports = imports;
    this.orphanModules = [
      ...new Set([...imports].flatMap((module) => environment.imports.interfaceOf(module).orphanModules)),
    ];
  }

  newId(trait: GlobalId, type: Term): GlobalId {
    const plain = globalId(this.environment.id, showPredicate({ trait, type }));
    let id = plain;
    for (let count = 2; this.byId.has(id); count++) id = `${plain}#${count}`;
    return id;
  }

  /** The module's written instances are all added before any is looked for. */
  addOwn(instance: KnownInstance): void {
    this.add(this.declaredIn(this.environment.id, instance.trait), instance);
  }

  /** The instances of other modules that have this outline, or any. */
  imported(trait: GlobalId, shape: Shape): KnownInstance[] {
    const modules = new Set([...homesOf(trait, shape), ...this.orphanModules]);
    modules.delete(this.environment.id);
    return [...modules].flatMap((module) => this.withOutline(module, trait, shape));
  }

  /** The instances that could match a type, now or once more is known of it. */
  candidates(trait: GlobalId, shape: Shape): readonly KnownInstance[] {
    const byOutline = this.visible.get(trait) ?? new Map<string, readonly KnownInstance[]>();
    let found = byOutline.get(outlineOf(shape));
    if (found === undefined) {
      found = [...this.withOutline(this.environment.id, trait, shape), ...this.imported(trait, shape)];
      // While no head takes any type, a variable has to wait whatever the other heads are.
      if (outlineOf(shape) === ANY_HEAD && found.length > 0) found = this.all(trait);
      found = withoutReplaced(found);
      this.visible.set(trait, byOutline.set(outlineOf(shape), found));
    }
    return found;
  }

  declaredIn(module: ModuleId, trait: GlobalId): ByOutline {
    const key = `${module} ${trait}`;
    const known = this.byModuleAndTrait.get(key);
    if (known !== undefined) return known;
    const instances: ByOutline = new Map();
    this.byModuleAndTrait.set(key, instances);
    if (module === this.environment.id) return instances;
    for (const declaration of this.environment.imports.interfaceOf(module).instances) {
      if (declaration.trait === trait) this.add(instances, thawInstance(declaration));
    }
    return instances;
  }

  private all(trait: GlobalId): KnownInstance[] {
    const modules = this.environment
      .reachableFrom(this.imports)
      .add(this.environment.id)
      .add(moduleOf(trait));
    return [...modules].flatMap((module) => [...this.declaredIn(module, trait).values()].flat());
  }

  private withOutline(module: ModuleId, trait: GlobalId, shape: Shape): readonly KnownInstance[] {
    const instances = this.declaredIn(module, trait);
    const outline = outlineOf(shape);
    const ofAnyType = instances.get(ANY_HEAD) ?? [];
    return outline === ANY_HEAD ? ofAnyType : [...(instances.get(outline) ?? []), ...ofAnyType];
  }

  private add(instances: ByOutline, instance: KnownInstance): void {
    const outline = outlineOf(shapeOf(instance.type));
    const others = instances.get(outline);
    if (others === undefined) instances.set(outline, [instance]);
    else others.push(instance);
    this.byId.set(instance.id, instance);
  }
}

export function freezeInstance(instance: KnownInstance): InstanceDeclaration {
  const { id, trait, reaches } = instance;
  const freezer = new Freezer(instance.variables);
  const [head, context] = [freezer.freeze(instance.type), freezer.constraints(instance.context)];
  return { id, trait, variables: freezer.variables(), head, context, reaches };
}

export function thawInstance(declaration: InstanceDeclaration): KnownInstance {
  const { id, trait, head, reaches } = declaration;
  const variables = rigidVariables(declaration.variables, TOP_LEVEL);
  const context = declaration.context.map((constraint) => ({
    trait: constraint.trait,
    type: thaw(constraint.type, variables),
  }));
  return { id, trait, type: thaw(head, variables), variables, context, task: null, reaches };
}

/** One instance for each head: a project's before a standard one. Two of a project's were reported. */
function withoutReplaced(instances: readonly KnownInstance[]): readonly KnownInstance[] {
  if (instances.length < 2) return instances;
  const byHead = new Map<string, KnownInstance>();
  for (const instance of instances) {
    const key = headKey(instance);
    const earlier = byHead.get(key);
    if (earlier === undefined || (isStandard(earlier.id) && !isStandard(instance.id)))
      byHead.set(key, instance);
  }
  return [...byHead.values()];
}
