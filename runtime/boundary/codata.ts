// Codata may be endless, so each field crosses when it is first observed.
import { intern } from "./interning.ts";
import { at, type Place } from "./place.ts";
import { mismatch, refuse } from "./refusals.ts";
import { differs, isObject, isVariable, Memory, toCoal, toJs, type Shape } from "./shape.ts";

type Codata = Record<string, unknown>;

interface CodataOptions {
  /** Whatever its arguments, the type holds a char, a function or an action. */
  readonly differs?: boolean;
  /** The type's module keeps it private, so only Coal can make one. */
  readonly isOpaque?: boolean;
}

export function codataShape(
  id: string,
  identity: object,
  typeArguments: Shape[],
  describe: () => Record<string, Shape>,
  options: CodataOptions = {},
): Shape {
  return intern(identity, typeArguments, () => {
    const name = id.slice(id.indexOf("/") + 1);
    const memory = new Memory();
    const prototype = Object.defineProperty({}, "$cotype", { value: id });
    const isConverted = options.differs === true || typeArguments.some(differs);
    const isKnownByClass = !isConverted && typeArguments.every(isVariable);
    let described: [string, Shape][] | undefined;
    const fields = (): [string, Shape][] => (described ??= Object.entries(describe()));

    function view(source: Codata, place: Place, cross: typeof toCoal): Codata {
      const result = Object.create(prototype) as Codata;
      for (const [label, field] of fields()) {
        let observed: [unknown] | undefined;
        const get = (): unknown => (observed ??= [cross(field, source[label], at(place, label))])[0];
        Object.defineProperty(result, label, { get });
      }
      return result;
    }

    return {
      differs: isConverted,
      isInert: isKnownByClass,
      enter(value, place) {
        if (!isObject(value) || (options.isOpaque && value.$cotype !== id))
          return mismatch(place, `a value of the codata type ${name}`, value);
        const isFromCoal = value.$cotype === id;
        const known = isFromCoal && isKnownByClass ? value : memory.entered.get(value);
        if (known) return known;
        for (const [label] of fields())
          if (!(label in value)) refuse(place, `must have a field named ${label}`);
        const checked = view(value, place, toCoal);
        if (isFromCoal) memory.entered.set(value, checked);
        if (isFromCoal && isConverted) memory.pair(checked, value);
        // Generic code may hand the view out, and it must not be wrapped again each time it returns.
        return isConverted ? checked : memory.vouchFor(checked);
      },
      leave(value: Codata, place) {
        if (!isConverted) return memory.vouchFor(value);
        return memory.left.get(value) ?? memory.pair(value, view(value, place, toJs));
      },
    };
  });
}
