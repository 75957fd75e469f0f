/** The signatures of an exported function: one for each place at which its arguments may be split. */
import type { Offer } from "../offers.ts";
import { arrowsOf, isUnit, variablesOf } from "../type-parts.ts";
import { isReserved, unique } from "./names.ts";
import { angled, type VariableScope, type TypePrinter } from "./printer.ts";

/** With more parameters than this, only the split after the first is declared. */
const MOST_PARAMETERS_SPLIT = 8;

/** Spelling out the later calls lets each infer its own variables, but doubles in length with each parameter. */
const MOST_PARAMETERS_SPELT_OUT = 3;

/** Each is the text from the type parameters to the result. The whole call comes last, where inference looks. */
export function overloadsOf(offer: Offer, printer: TypePrinter): string[] {
  const { scheme, standIns } = offer;
  const { variables } = scheme;
  const { names } = printer;
  const arrows = arrowsOf(scheme.type);
  const count = arrows.parameters.length;

  const variableNames = names.forVariables(variables.map(({ name }) => name));
  const isGeneric = (index: number): boolean => standIns.get(index) !== "double";
  const isPrimitive = (index: number): boolean => standIns.get(index) === "JsPrimitive";
  /** TypeScript infers a literal type for a primitive variable, which is too narrow for whatever comes later. */
  const scopeAfter = (bound: ReadonlySet<number>): VariableScope => ({
    variables,
    texts: variableNames.map((name, index) => {
      if (!isGeneric(index)) return "number";
      return isPrimitive(index) && bound.has(index) ? `${names.helper("Widened")}<${name}>` : name;
    }),
  });

  const mentioned = arrows.parameters.map((type) => [...variablesOf([type])].filter(isGeneric));
  const inParameters = new Set(mentioned.flat());
  const onlyInResult = [...variablesOf([arrows.result])].filter(
    (index) => isGeneric(index) && !inParameters.has(index),
  );
  const result = printer.ofResult(arrows, scopeAfter(inParameters));
  const parameterNames = namesOfParameters(offer, count);

  function parameters(from: number, to: number, bound: ReadonlySet<number>): string[] {
    if (from === count - 1 && isUnit(arrows.parameters[from])) return [];
    const scope = scopeAfter(bound);
    return arrows.parameters
      .slice(from, to)
      .map((type, offset) => `${parameterNames[from + offset]}: ${printer.print(type, "passes", scope)}`);
  }

  function typeParameter(index: number): string {
    const bound = isPrimitive(index) ? ` extends ${names.helper("Primitive")}` : "";
    const fallback = inParameters.has(index) ? "" : variables[index].lacks ? " = object" : " = never";
    return variableNames[index] + bound + fallback;
  }

  function signatures(from: number, bound: ReadonlySet<number>, separator: string): string[] {
    const unbound = [...inParameters, ...onlyInResult].filter((index) => !bound.has(index));
    const texts: string[] = [];
    for (let to = Math.min(from + 1, count); to <= count; to++) {
      if (count > MOST_PARAMETERS_SPLIT && to > from + 1 && to < count) continue;
      const here = new Set(mentioned.slice(from, to).flat());
      const canWait = to < count && count - to <= MOST_PARAMETERS_SPELT_OUT;
      const introduced = canWait ? unbound.filter((index) => here.has(index)) : unbound;
      const nowBound = new Set([...bound, ...introduced]);
      const gives = to === count ? result : rest(to, nowBound, introduced.length < unbound.length);
      const heading = `${angled(introduced.map(typeParameter))}(${parameters(from, to, bound).join(", ")})`;
      texts.push(heading + separator + gives);
    }
    return texts;
  }

  function rest(from: number, bound: ReadonlySet<number>, hasUnbound: boolean): string {
    if (!hasUnbound) return printer.awaiting(parameters(from, count, bound), result);
    if (from === count - 1) return signatures(from, bound, " => ")[0];
    return `{ ${signatures(from, bound, ": ").join("; ")} }`;
  }

  return signatures(0, new Set(), ": ");
}

function namesOfParameters({ parameterNames }: Offer, count: number): string[] {
  const chosen = new Set<string>();
  for (let index = 0; index < count; index++) {
    const written = parameterNames[index] ?? `_${index}`;
    chosen.add(unique(isReserved(written) ? `${written}_` : written, (name) => chosen.has(name)));
  }
  return [...chosen];
}
