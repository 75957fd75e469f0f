// Type arguments that still lack arguments of their own, such as the `List` of `Wrap<List>`.
import { intern } from "./interning.ts";
import { anyShape } from "./scalars.ts";
import { differs, type Shape } from "./shape.ts";

interface PartialShape extends Shape {
  complete?(more: Shape[]): Shape;
}

export function partialShape(
  make: (...all: Shape[]) => Shape,
  alwaysDiffers: boolean,
  given: Shape[],
): Shape {
  if (given.length === make.length) return make(...given);
  return intern(partialShape, [make, ...given], (): PartialShape => ({
    ...anyShape,
    differs: alwaysDiffers || given.some(differs),
    isInert: false,
    isVariable: false,
    complete: (more) => partialShape(make, alwaysDiffers, [...given, ...more]),
  }));
}

/** A variable that is applied is still a variable. */
export const appliedShape = (shape: PartialShape, more: Shape[]): Shape => shape.complete?.(more) ?? anyShape;
