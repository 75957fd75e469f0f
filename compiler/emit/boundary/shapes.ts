/** Turns types into the expressions that build their run-time shapes. */
import type * as es from "estree";
import type { TypeDeclaration } from "../../check/interface.ts";
import { hasOpenArgument, type Type, type TypeVariable, unalias } from "../../check/types.ts";
import {
  globalId,
  isStandard,
  moduleOf,
  nameOf,
  standardModule,
  type GlobalId,
} from "../../resolve/symbols.ts";
import { array, arrow, call, id, literal, object, property } from "../builders.ts";
import type { Linker } from "../linker.ts";
import { shapeName } from "../module-linker.ts";
import { standardShape } from "./collections.ts";
import type { Makers } from "./makers.ts";
import type { TypeCatalogue } from "./type-catalogue.ts";
import { arrowsOf, IO, isCallable, isUnit, LIST, type Arrows } from "./type-parts.ts";

export interface ShapeScope {
  readonly variables: readonly TypeVariable[];
  /** The shape of a variable, unless it may be anything. */
  shapeOf(index: number): es.Expression | undefined;
}

type Declaration<Kind> = Extract<TypeDeclaration, { kind: Kind }>;

/**
 * A `Linked` machine lets others adopt its hidden state, bypassing its step and view. Those two are where a
 * machine's values are converted, so one that crosses is marked `Plain`.
 */
const MACHINE_ORIGIN = globalId(standardModule("Codata.Machine"), "Origin");

/** A parameter of a generated function. No Coal name has a `$`, so it hides none. */
export const parameter = (index: number): es.Identifier => id(`$${index}`);

const hasMaker = (type: TypeDeclaration): boolean =>
  type.kind === "cotype" || (type.kind === "data" && type.constructors.length > 0);

export class Shapes {
  private readonly types: TypeCatalogue;
  private readonly linker: Linker;
  /** Whether each of the project's modules exports the shapes of the types that it exports. */
  private readonly areShared: boolean;
  private readonly makers: Makers;

  constructor(types: TypeCatalogue, makers: Makers, linker: Linker, areShared: boolean) {
    this.makers = makers;
    this.areShared = areShared;
    this.types = types;
    this.linker = linker;
  }

  of(type: Type, scope: ShapeScope): es.Expression {
    const plain = unalias(type);
    const arrows = arrowsOf(plain);
    if (isCallable(arrows)) return this.runtimeCall("functionShape", this.ofSignature(arrows, scope));
    const all = (types: readonly Type[]): es.Expression[] => types.map((each) => this.of(each, scope));
    if (plain.kind === "tuple") return this.runtimeCall("tupleShape", all(plain.items));
    if (plain.kind === "named" && hasOpenArgument(plain))
      return this.ofOpened(plain.id, all(plain.arguments.slice(1)));
    if (plain.kind === "named") return this.ofNamed(plain.id, () => all(plain.arguments));
    if (plain.kind === "record")
      return this.makers.ofRecord(type, "shape", () => this.ofRecord(plain, scope));
    const variable = plain.kind === "variable" ? scope.shapeOf(plain.index) : undefined;
    if (plain.kind !== "variable" || !variable) return this.linker.runtime("anyShape");
    if (plain.arguments.length === 0) return variable;
    return this.runtimeCall("appliedShape", [variable, array(all(plain.arguments))]);
  }

  /** The shapes of the parameters, and then of the result. */
  ofSignature({ parameters, result, isAction }: Arrows, scope: ShapeScope): es.Expression[] {
    const ofLast = (type: Type): es.Expression =>
      isUnit(type) ? this.linker.runtime("ignoredShape") : this.of(type, scope);
    const shapes = parameters.map((type, index) =>
      index === parameters.length - 1 ? ofLast(type) : this.of(type, scope),
    );
    shapes.push(isAction ? this.runtimeCall("promiseShape", [ofLast(result)]) : ofLast(result));
    return shapes;
  }

  /** The makers that other modules import, under their exported names. */
  shared(): [string, es.Identifier][] {
    const offered = this.types.module.types.filter(
      (type) => hasMaker(type) && this.types.isExported(type.id),
    );
    return offered.map((type) => [`$${shapeName(type.id)}`, this.makerOf(type)]);
  }

  private ofRecord({ fields, rest }: Extract<Type, { kind: "record" }>, scope: ShapeScope): es.Expression {
    const args: es.Expression[] = [
      object(fields.map(({ label, type }) => property(label, this.of(type, scope)))),
    ];
    if (rest !== null) {
      const own = new Set(fields.map(({ label }) => label));
      const lacks = (scope.variables[rest]?.lacks ?? []).filter((label) => !own.has(label));
      args.push(scope.shapeOf(rest) ?? this.linker.runtime("anyShape"));
      if (lacks.length > 0) args.push(array(lacks.map(literal)));
    }
    return this.runtimeCall(rest === null ? "recordShape" : "openRecordShape", args);
  }

  private ofNamed(type: GlobalId, typeArguments: () => es.Expression[]): es.Expression {
    if (type === IO) return this.applied(this.linker.runtime("actionShape"), 1, typeArguments(), true);
    if (type === LIST) return this.applied(this.linker.runtime("listShape"), 1, typeArguments(), false);
    if (type === MACHINE_ORIGIN)
      return this.runtimeCall("constantShape", [this.linker.constructorOf(type, "Plain")]);
    const declaration = this.types.declaration(type);
    if (!declaration) return this.linker.runtime(`${nameOf(type)}Shape`);
    if (!hasMaker(declaration)) return this.linker.runtime("anyShape");
    const arity = declaration.parameters.length;
    return this.applied(this.makerOf(declaration), arity, typeArguments(), this.types.alwaysDiffers(type));
  }

  private makerOf(declaration: TypeDeclaration): es.Identifier {
    const { types, linker } = this;
    const type = declaration.id;
    const isElsewhere = moduleOf(type) !== types.module.id && !isStandard(type);
    if (this.areShared && isElsewhere && types.isExported(type)) return linker.shapeOf(type);
    const parameters = declaration.parameters.map((_, index) => parameter(index));
    const scope: ShapeScope = { variables: declaration.parameters, shapeOf: parameter };
    return this.makers.get(type, shapeName(type), parameters, (name) => {
      const [standard, ...parts] = standardShape(type, types, linker) ?? [];
      if (standard) return this.runtimeCall(standard, [...parts, ...parameters]);
      if (declaration.kind === "data") return this.describeData(declaration, parameters, scope);
      return this.describeCodata(declaration as Declaration<"cotype">, parameters, scope, name);
    });
  }

  /** `Result<_, e>` is a partial application of a maker that takes the first argument last. */
  private ofOpened(type: GlobalId, given: es.Expression[]): es.Expression {
    const open = parameter(0);
    const others = given.map((_, index) => parameter(index + 1));
    const describe = (): es.Expression => this.ofNamed(type, () => [open, ...others]);
    const maker = this.makers.get(`${type}<_>`, shapeName(type), [...others, open], describe);
    return this.applied(maker, given.length + 1, given, this.types.alwaysDiffers(type));
  }

  private applied(
    maker: es.Identifier,
    arity: number,
    given: es.Expression[],
    differs: boolean,
  ): es.Expression {
    if (given.length === arity) return call(maker, given);
    return this.runtimeCall("partialShape", [maker, literal(differs), array(given)]);
  }

  private describeData(
    data: Declaration<"data">,
    parameters: es.Identifier[],
    scope: ShapeScope,
  ): es.Expression {
    const { types, linker } = this;
    const isSealed = types.isSealed(data);
    const constructors = data.constructors.map(({ name, fields }) => {
      const made = [literal(name), linker.constructorOf(data.id, name)];
      if (fields.length === 0) return array(made);
      const shapes = isSealed ? [] : fields.map((field) => this.of(field, scope));
      return array([...made, linker.classOf(data.id, fields.length), ...shapes]);
    });
    const hidden = data.constructors.filter(({ name }) => !types.isConstructorExported(data.id, name));
    return this.runtimeCall("dataShape", [
      literal(nameOf(data.id)),
      linker.constructorOf(data.id, data.constructors[0].name),
      array(parameters),
      arrow([], array(constructors)),
      ...options({
        differs: types.alwaysDiffers(data.id),
        reuse: parameters.length > 0 && types.isFlat(data) && linker.runtime("reuse"),
        hidden: hidden.length > 0 && array(hidden.map(({ name }) => literal(name))),
      }),
    ]);
  }

  private describeCodata(
    codata: Declaration<"cotype">,
    parameters: es.Identifier[],
    scope: ShapeScope,
    maker: es.Identifier,
  ): es.Expression {
    return this.runtimeCall("codataShape", [
      literal(codata.id),
      maker,
      array(parameters),
      arrow([], object(codata.fields.map(({ label, type }) => property(label, this.of(type, scope))))),
      ...options({ differs: this.types.alwaysDiffers(codata.id), isOpaque: this.types.isOpaque(codata) }),
    ]);
  }

  private runtimeCall(name: string, args: es.Expression[]): es.Expression {
    return call(this.linker.runtime(name), args);
  }
}

/** A last argument with the options that are set, or nothing if none is. */
export function options(all: Record<string, boolean | es.Expression>): es.Expression[] {
  const set = Object.entries(all).flatMap(([key, value]) =>
    value === false ? [] : [property(key, value === true ? literal(true) : value)],
  );
  return set.length > 0 ? [object(set)] : [];
}
