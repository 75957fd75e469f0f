// A Parser holds no values, so its results cross as it gives them.
import { intern } from "./interning.ts";
import { resultOf } from "./place.ts";
import { mismatch } from "./refusals.ts";
import { Memory, toCoal, toJs, type Shape } from "./shape.ts";

export function parserShape(
  type: new () => object,
  map: (convert: (value: unknown) => unknown, parser: object) => object,
  result: Shape,
): Shape {
  return intern(type, [result], () => {
    const memory = new Memory();
    return {
      differs: result.differs,
      isInert: result.isVariable === true,
      enter(value, place) {
        if (!(value instanceof type))
          return mismatch(place, "a value of the opaque type Parser, made by Coal", value);
        const known = result.isVariable ? value : memory.entered.get(value);
        if (known) return known;
        const checked = map((each) => toCoal(result, each, resultOf(place)), value);
        // A parser that goes to and fro between generic and concrete code must not gather conversions.
        if (result.differs) memory.pair(checked, value);
        else memory.entered.set(value, memory.vouchFor(checked));
        return checked;
      },
      leave(value: object, place) {
        if (!result.differs) return memory.vouchFor(value);
        const known = memory.left.get(value);
        return (
          known ??
          memory.pair(
            value,
            map((each) => toJs(result, each, resultOf(place)), value),
          )
        );
      },
    };
  });
}
