/** Turns types into the expressions that build their run-time shapes. */
import type * as es from "estree";
import type { TypeDeclaration } from "../../check/interface.ts";
import type { Type, TypeVariable } from "../../check/types.ts";
import { globalId, nameOf, standardModule, type GlobalId } from "../../resolve/symbols.ts";
import { array, arrow, call, declareFunction, id, literal, object, property, returns } from "../builders.ts";
import type { Linker } from "../linker.ts";
import type { TypeCatalogue } from "./type-catalogue.ts";
import {
  arrowsOf,
  contentsOf,
  IO,
  isCallable,
  isUnit,
  LIST,
  partsOf,
  unalias,
  type Arrows,
} from "./type-parts.ts";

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

export class Shapes {
  private readonly types: TypeCatalogue;
  private readonly linker: Linker;
  /** The function that gives each declared type's shape. */
  private readonly makers = new Map<TypeDeclaration, es.Identifier>();

  constructor(types: TypeCatalogue, linker: Linker) {
    this.types = types;
    this.linker = linker;
  }

  of(type: Type, scope: ShapeScope): es.Expression {
    const plain = unalias(type);
    const arrows = arrowsOf(plain);
    if (isCallable(arrows)) return this.runtimeCall("functionShape", this.ofSignature(arrows, scope));
    const all = (types: readonly Type[]): es.Expression[] => types.map((each) => this.of(each, scope));
    if (plain.kind === "tuple") return this.runtimeCall("tupleShape", all(plain.items));
    if (plain.kind === "named") return this.ofNamed(plain.id, () => all(plain.arguments));
    if (plain.kind === "record") {
      const fields = object(plain.fields.map((field) => property(field.label, this.of(field.type, scope))));
      if (plain.rest === null) return this.runtimeCall("recordShape", [fields]);
      const own = new Set(plain.fields.map((field) => field.label));
      const lacks = (scope.variables[plain.rest]?.lacks ?? []).filter((label) => !own.has(label));
      const rest = scope.shapeOf(plain.rest) ?? this.linker.runtime("anyShape");
      return this.runtimeCall("recordShape", [
        fields,
        rest,
        ...(lacks.length > 0 ? [array(lacks.map(literal))] : []),
      ]);
    }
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

  /** Function declarations, which cost nothing at load time and may stand in any order. */
  declarations(): es.Statement[] {
    const statements: es.Statement[] = [];
    // Describing one type may add others to the map, and the loop then reaches them too.
    for (const [declaration, name] of this.makers) {
      const parameters = declaration.parameters.map((_, index) => parameter(index));
      const scope: ShapeScope = { variables: declaration.parameters, shapeOf: parameter };
      if (declaration.kind === "alias") continue;
      const shape =
        declaration.kind === "data"
          ? this.describeData(declaration, parameters, scope)
          : this.describeCodata(declaration, parameters, scope, name);
      statements.push(declareFunction(name, parameters, [returns(shape)]));
    }
    return statements;
  }

  private ofNamed(type: GlobalId, typeArguments: () => es.Expression[]): es.Expression {
    if (type === IO) return this.applied(this.linker.runtime("actionShape"), 1, typeArguments(), true);
    if (type === LIST) return this.applied(this.linker.runtime("listShape"), 1, typeArguments(), false);
    if (type === MACHINE_ORIGIN)
      return this.runtimeCall("constantShape", [this.linker.constructorOf(type, "Plain")]);
    const declaration = this.types.declaration(type);
    if (!declaration) return this.linker.runtime(`${nameOf(type)}Shape`);
    if (declaration.kind === "data" && declaration.constructors.length === 0)
      return this.linker.runtime("anyShape");
    let maker = this.makers.get(declaration);
    if (!maker) this.makers.set(declaration, (maker = this.linker.fresh(`${nameOf(type)}$shape`)));
    return this.applied(
      maker,
      declaration.parameters.length,
      typeArguments(),
      this.types.alwaysDiffers(type),
    );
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
        isFlat: parameters.length > 0 && this.isFlat(data),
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

  private isFlat(data: TypeDeclaration): boolean {
    return [...partsOf(contentsOf(data))].every((part) =>
      part.kind === "named"
        ? part.id !== LIST && !this.types.declaration(part.id)
        : part.kind !== "variable" || part.arguments.length === 0,
    );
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
