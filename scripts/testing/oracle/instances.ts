/** Chooses instances while the program runs: the most specific visible one, or else a derived one. */
import { isDeepStrictEqual } from "node:util";
import { finishKind } from "../../../compiler/check/terms/kinds.ts";
import { shapeOf, type Term, type Variable } from "../../../compiler/check/terms/term.ts";
import { derivable } from "../../../compiler/check/traits/goal.ts";
import type { Kind } from "../../../compiler/check/types.ts";
import { type GlobalId, isStandard, moduleOf } from "../../../compiler/resolve/symbols.ts";
import { derivedMethod } from "./derived.ts";
import { generic } from "./expressions.ts";
import type { Oracle, WrittenInstance } from "./oracle.ts";
import { type Generic, OracleScope } from "./scope.ts";
import { chooserOf, typeScope, type KnownType } from "./types.ts";

interface Choice {
  /** As it is known where the choice is made. */
  readonly type: KnownType;
  /** Null for a derived one. */
  readonly instance: WrittenInstance | null;
  readonly methods: Map<string, Generic>;
}

export class Instances {
  private readonly oracle: Oracle;
  private readonly choices = new Map<KnownType, Map<GlobalId, Choice>>();

  constructor(oracle: Oracle) {
    this.oracle = oracle;
  }

  /** `own` are the types that the method's own constraints are on. */
  method(trait: GlobalId, used: KnownType, name: string, own: readonly KnownType[] = []): unknown {
    const { type, instance, methods } = this.choice(trait, used);
    if (!instance) return derivedMethod(this.oracle, trait, type);
    if (!methods.has(name)) {
      const { dictionaryParameters, body } = instance.methods.find((method) => method.name === name)!;
      methods.set(name, generic(dictionaryParameters, body, this.scopeIn(instance, type)));
    }
    return methods.get(name)!(own);
  }

  isStandard(trait: GlobalId, type: KnownType): boolean {
    const { instance } = this.choice(trait, type);
    return instance !== null && isStandard(instance.id);
  }

  private choice(trait: GlobalId, used: KnownType): Choice {
    const type = chooserOf(trait, used);
    if (!this.choices.has(type)) this.choices.set(type, new Map());
    const byTrait = this.choices.get(type)!;
    if (!byTrait.has(trait))
      byTrait.set(trait, { type, instance: this.choose(trait, type), methods: new Map() });
    return byTrait.get(trait)!;
  }

  private choose(trait: GlobalId, type: KnownType): WrittenInstance | null {
    const fitting = this.fitting(trait, type);
    if (fitting.length === 0) return null;
    const best = fitting.filter((one) => fitting.every((other) => other === one || this.beats(one, other)));
    if (best.length !== 1)
      throw new Error(`no instance is best among ${fitting.map(({ id }) => id).join(", ")}`);
    return best[0];
  }

  /** A head of another kind is the last resort, after deriving. */
  private fitting(trait: GlobalId, type: KnownType): WrittenInstance[] {
    const visible = this.oracle.visibleInstances(trait, type.view);
    const matching = visible.filter(({ head }) => this.oracle.types.matches(head, type, new Map()));
    const wellKinded = matching.filter(({ head }) => this.kindsAgree(head, type));
    return wellKinded.length > 0 || derivable.has(trait) ? wellKinded : matching;
  }

  /** A head `f<a>` does not fit `Wrap<List>` if its `a` is a whole type, nor a type whose last argument is a row. */
  private kindsAgree(head: Term, type: KnownType): boolean {
    const shape = shapeOf(head);
    if (shape.kind !== "applied") return true;
    const kinds: Kind[] = [];
    let rest = this.oracle.declarationOf(type.name)?.typeKind ?? "*";
    for (; typeof rest !== "string"; rest = rest.result) kinds.push(rest.parameter);
    const first = type.parts.length - shape.arguments.length;
    return shape.arguments.map(shapeOf).every((argument, index) => {
      const wanted = argument.kind === "variable" ? finishKind(argument.typeKind) : "*";
      return isDeepStrictEqual(wanted, kinds[first + index] ?? "*");
    });
  }

  private beats(one: WrittenInstance, other: WrittenInstance): boolean {
    const { types } = this.oracle;
    const covers = (general: WrittenInstance, specific: WrittenInstance): boolean =>
      types.matches(general.head, types.of(specific.head, typeScope([])), new Map());
    if (!covers(other, one)) return false;
    return !covers(one, other) || (isStandard(other.id) && !isStandard(one.id));
  }

  /** An instance's context is met where the instance was chosen, and all else in its own module. */
  private scopeIn(instance: WrittenInstance, type: KnownType): OracleScope {
    const { types } = this.oracle;
    const variables = new Map<Variable, KnownType>();
    types.matches(instance.head, type, variables);
    const chooser = typeScope(type.view, variables);
    const context = instance.dictionaryParameters;
    const met = context.map((constraint) => types.of(constraint.type, chooser));
    const module = moduleOf(instance.id);
    return new OracleScope(
      this.oracle,
      module,
      types.enter(typeScope(this.oracle.viewOf(module)), context, met),
    );
  }
}
