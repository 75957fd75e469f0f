/** What a method's signature says of it, whatever the instance. */
import type { GlobalId } from "../../resolve/symbols.ts";
import { isNegativeParameter } from "../declare/positivity.ts";
import type { Environment } from "../environment.ts";
import { rigidVariables, thaw } from "../terms/convert.ts";
import { type Term, TOP_LEVEL } from "../terms/term.ts";
import type { DictionaryParameter } from "../typed.ts";
import type { Scheme, Type } from "../types.ts";

export const methodKey = (trait: GlobalId, name: string): string => `${trait}.${name}`;

export interface Signature {
  readonly key: string;
  readonly name: string;
  readonly scheme: Scheme;
}

/** The methods that a dictionary of the trait has: its own and its ancestors'. */
export function methodsOfTrait(trait: GlobalId, environment: Environment): Signature[] {
  return [...environment.ancestors(trait).keys()].flatMap((ancestor) =>
    environment
      .trait(ancestor)
      .methods.map(({ name, scheme }) => ({ key: methodKey(ancestor, name), name, scheme })),
  );
}

export function signatureOf(key: string, environment: Environment): Signature | undefined {
  // A module's name may have dots, and so may an operator's, but a trait's has none.
  const trait = key.slice(0, key.indexOf(".", key.indexOf("/")));
  return methodsOfTrait(trait, environment).find((method) => method.key === key);
}

/** The traits of the dictionaries that a method takes besides its trait's. */
export const ownTraits = (scheme: Scheme): GlobalId[] =>
  scheme.constraints.slice(1).map(({ trait }) => trait);

/** The parameters for those dictionaries, in the instance for a type. */
export function ownParameters(scheme: Scheme, head: Term): DictionaryParameter[] {
  const terms = [head, ...rigidVariables(scheme.variables.slice(1), TOP_LEVEL)];
  return scheme.constraints.slice(1).map(({ trait, type }) => ({ trait, type: thaw(type, terms) }));
}

/** The methods in the dictionaries that a method takes, those in the ones that they take, and so on. */
export function methodsHandedTo(key: string, environment: Environment): Set<string> {
  const handedTo = (taker: string): string[] => {
    const scheme = signatureOf(taker, environment)?.scheme;
    const traits = scheme === undefined ? [] : ownTraits(scheme);
    return traits.flatMap((trait) => methodsOfTrait(trait, environment).map((method) => method.key));
  };
  const found = new Set(handedTo(key));
  for (const method of found) for (const next of handedTo(method)) found.add(next);
  return found;
}

/** Which way values pass between a method and its caller. */
type Flow = "in" | "out" | "both";

const reversed: Record<Flow, Flow> = { in: "out", out: "in", both: "both" };

/** Whether a method can give its caller a value of the instance's type, as `negate` can and `compare` cannot. */
export function givesValues(key: string, environment: Environment): boolean {
  // The trait's variable is the first of a method's scheme.
  const comesOut = (type: Type, flow: Flow): boolean => {
    switch (type.kind) {
      case "alias":
        return comesOut(type.type, flow);
      case "function":
        return comesOut(type.parameter, reversed[flow]) || comesOut(type.result, flow);
      case "tuple":
        return type.items.some((item) => comesOut(item, flow));
      case "record":
        return (type.rest === 0 && flow !== "in") || type.fields.some((field) => comesOut(field.type, flow));
      case "variable":
        return (type.index === 0 && flow !== "in") || type.arguments.some((part) => comesOut(part, "both"));
      case "named":
        return type.arguments.some((part, index) =>
          comesOut(part, isNegativeParameter(type.id, index, environment) ? "both" : flow),
        );
    }
  };
  const scheme = signatureOf(key, environment)?.scheme;
  if (scheme === undefined) return false;
  return (
    comesOut(scheme.type, "out") || scheme.constraints.slice(1).some(({ type }) => comesOut(type, "both"))
  );
}
