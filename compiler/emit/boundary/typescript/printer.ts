/** Writes Coal types as TypeScript. Each has two readings: what JavaScript gets, and all that it may pass. */
import type { TypeDeclaration } from "../../../check/interface.ts";
import { hasOpenArgument, type PlainType, type Type, type TypeVariable } from "../../../check/types.ts";
import { builtin, nameOf, type GlobalId } from "../../../resolve/symbols.ts";
import { isIdentifierName } from "../../builders.ts";
import { ITERABLE_CLASSES } from "../collections.ts";
import type { Offer } from "../offers.ts";
import { isFunctionOrAction, type TypeCatalogue } from "../type-catalogue.ts";
import { arrowsOf, isCallable, isUnit, LIST, partsOf, variablesOf, type Arrows } from "../type-parts.ts";
import type { TypeNames } from "./names.ts";

export type Reading = "gets" | "passes";

export interface VariableScope {
  readonly variables: readonly TypeVariable[];
  /** The TypeScript for each variable. */
  readonly texts: readonly string[];
  /** In a constant's type, the variables that each function inside it may declare as its own. */
  readonly free?: ReadonlyMap<number, string>;
}

const PRIMITIVES = new Map([
  ["bool", "boolean"],
  ["string", "string"],
  ["char", "string"],
  ["unit", "undefined"],
  ["void", "never"],
  ["int64", "bigint"],
  ["bignum", "bigint"],
]);

const WIDER_AS_INPUT = new Set([LIST, ...ITERABLE_CLASSES.keys(), builtin("int64"), builtin("bignum")]);

const isWiderAsInput = (part: PlainType): boolean =>
  isFunctionOrAction(part) || (part.kind === "named" && WIDER_AS_INPUT.has(part.id));

export const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(", ")}>` : "");

export const field = (label: string, type: string): string =>
  `readonly ${isIdentifierName(label) ? label : JSON.stringify(label)}: ${type}`;

export class TypePrinter {
  readonly types: TypeCatalogue;
  readonly names: TypeNames;
  private readonly holdsFunction: (type: GlobalId) => boolean;
  private readonly holdsWiderInput: (type: GlobalId) => boolean;

  constructor(types: TypeCatalogue, names: TypeNames) {
    this.types = types;
    this.names = names;
    this.holdsFunction = types.holding(isFunctionOrAction);
    this.holdsWiderInput = types.holding(isWiderAsInput, (declaration) => !types.isOpaque(declaration));
  }

  /** Whether the type comes with a `T.Input`, for what JavaScript may pass. */
  hasInput({ id }: Pick<TypeDeclaration, "id">): boolean {
    return ITERABLE_CLASSES.has(id) || this.holdsWiderInput(id);
  }

  /** A constant has every instance of its type at once, which `never` says. */
  ofConstant({ scheme: { variables, type }, standIns }: Offer): string {
    const texts = variables.map((variable, index) =>
      standIns.get(index) === "double" ? "number" : variable.lacks ? "unknown" : "never",
    );
    const names = this.names.forVariables(variables.map(({ name }) => name));
    const free = new Map([...names.entries()].filter(([index]) => !standIns.has(index)));
    return this.print(type, "gets", { variables, texts, free });
  }

  print(type: Type, reading: Reading, scope: VariableScope): string {
    if (type.kind === "alias")
      return this.keepsAlias(type)
        ? this.ofDeclared(type, reading, scope)
        : this.print(type.type, reading, scope);
    const arrows = arrowsOf(type);
    if (type.kind === "function" || isCallable(arrows))
      return reading === "gets" ? this.ofCoalFunction(arrows, scope) : this.ofCallback(arrows, scope);
    switch (type.kind) {
      case "variable":
        return type.arguments.length > 0 ? "unknown" : scope.texts[type.index];
      case "tuple":
        return `readonly [${type.items.map((item) => this.print(item, reading, scope)).join(", ")}]`;
      case "record":
        return this.ofRecord(type, reading, scope);
      case "named":
        return this.ofNamed(type, reading, scope);
    }
  }

  /** What a call of a Coal function gives. */
  ofResult({ result, isAction }: Arrows, scope: VariableScope): string {
    const text = isUnit(result) ? "void" : this.print(result, "gets", scope);
    return isAction ? `${this.names.global("Promise")}<${text}>` : text;
  }

  /** A Coal function that still needs these parameters, each written `name: type`. */
  awaiting(parameters: readonly string[], result: string): string {
    if (parameters.length <= 1) return `(${parameters.join("")}) => ${result}`;
    return `${this.names.helper("Curried")}<[${parameters.join(", ")}], ${result}>`;
  }

  private ofCoalFunction(arrows: Arrows, outer: VariableScope): string {
    const used = outer.free ? variablesOf(arrows.parameters) : undefined;
    const own = new Map([...(outer.free ?? [])].filter(([index]) => used?.has(index)));
    const scope = {
      variables: outer.variables,
      texts: outer.texts.map((text, index) => own.get(index) ?? text),
    };
    const parameters = this.ofParameters(arrows, "passes", scope);
    const result = this.ofResult(arrows, scope);
    if (own.size === 0) return this.awaiting(parameters, result);
    return `${angled([...own.values()])}(${parameters.join(", ")}) => ${result}`;
  }

  private ofCallback(arrows: Arrows, scope: VariableScope): string {
    const heading = `(${this.ofParameters(arrows, "gets", scope).join(", ")}) => `;
    if (isUnit(arrows.result)) return `${heading}unknown`;
    const result = this.print(arrows.result, "passes", scope);
    if (!arrows.isAction) return heading + result;
    const member = isCallable(arrowsOf(arrows.result)) ? `(${result})` : result;
    return `${heading}${member} | ${this.names.global("PromiseLike")}<${result}>`;
  }

  private ofParameters({ parameters }: Arrows, reading: Reading, scope: VariableScope): string[] {
    if (parameters.length === 1 && isUnit(parameters[0])) return [];
    return parameters.map((type, index) => `_${index}: ${this.print(type, reading, scope)}`);
  }

  private ofRecord(
    { fields, rest }: Extract<Type, { kind: "record" }>,
    reading: Reading,
    scope: VariableScope,
  ): string {
    const known = fields.map(({ label, type }) => field(label, this.print(type, reading, scope)));
    const closed = known.length > 0 ? `{ ${known.join("; ")} }` : "object";
    if (rest === null || scope.texts[rest] === "unknown") return closed;
    if (reading === "passes") return `${closed} & ${scope.texts[rest]}`;
    // TypeScript infers the row as the whole argument, known fields and all.
    const lacks = new Set([...fields.map(({ label }) => label), ...(scope.variables[rest].lacks ?? [])]);
    const labels = [...lacks].map((label) => JSON.stringify(label)).join(" | ") || "never";
    return `${closed} & ${this.names.global("Omit")}<${scope.texts[rest]}, ${labels}>`;
  }

  private ofNamed(type: Extract<Type, { kind: "named" }>, reading: Reading, scope: VariableScope): string {
    const declaration = this.types.declaration(type.id);
    const arity = declaration?.parameters.length ?? (type.id === LIST ? 1 : 0);
    if (type.arguments.length < arity || hasOpenArgument(type)) return "unknown";
    if (declaration) return this.ofDeclared(type, reading, scope);
    if (type.id === LIST) {
      const name = reading === "gets" ? this.names.helper("List") : this.names.global("Iterable");
      return `${name}<${this.print(type.arguments[0], reading, scope)}>`;
    }
    const text = PRIMITIVES.get(nameOf(type.id)) ?? "number";
    return text === "bigint" && reading === "passes" ? "bigint | number" : text;
  }

  private ofDeclared(
    type: Extract<Type, { kind: "named" | "alias" }>,
    reading: Reading,
    scope: VariableScope,
  ): string {
    const suffix = reading === "passes" && this.hasInput(type) ? ".Input" : "";
    // Left of an arrow, a wider argument would make the whole type narrower.
    const inner = this.holdsFunction(type.id) ? "gets" : reading;
    return (
      this.names.type(type.id) + suffix + angled(type.arguments.map((each) => this.print(each, inner, scope)))
    );
  }

  /** TypeScript cannot apply a variable, or see that an argument adds parameters or an action to a function. */
  private keepsAlias(alias: Extract<Type, { kind: "alias" }>): boolean {
    const declaration = this.types.declaration(alias.id);
    if (declaration?.kind !== "alias" || declaration.parameters.length !== alias.arguments.length)
      return false;
    if (alias.arguments.length === 0) return true;
    if (this.holdsFunction(alias.id) && alias.arguments.some((each) => isCallable(arrowsOf(each))))
      return false;
    return [...partsOf([declaration.type])].every((part) =>
      part.kind === "variable" ? part.arguments.length === 0 : part.kind !== "record" || part.rest === null,
    );
  }
}
