// The shapes of the primitive types and of type variables.
import { isPrimitive } from "../values.ts";
import {
  checkAny,
  checkBignum,
  checkBool,
  checkChar,
  checkDouble,
  checkFloat,
  checkIgnored,
  checkInt32,
  checkInt64,
  checkNat,
  checkString,
  checkUnit,
  checkVoid,
} from "./checks.ts";
import { intern } from "./interning.ts";
import { mismatch } from "./refusals.ts";
import type { Shape } from "./shape.ts";

const same = (value: unknown): unknown => value;

const scalar = (enter: Shape["enter"], traits?: Partial<Shape>): Shape => ({
  differs: false,
  isInert: true,
  token: enter,
  enter,
  leave: same,
  ...traits,
});

export const boolShape = /* @__PURE__ */ scalar(checkBool);
export const stringShape = /* @__PURE__ */ scalar(checkString);
export const unitShape = /* @__PURE__ */ scalar(checkUnit, { isUnit: true });
export const ignoredShape = /* @__PURE__ */ scalar(checkIgnored);
export const voidShape = /* @__PURE__ */ scalar(checkVoid);
export const int32Shape = /* @__PURE__ */ scalar(checkInt32);
export const natShape = /* @__PURE__ */ scalar(checkNat);
export const floatShape = /* @__PURE__ */ scalar(checkFloat);
export const doubleShape = /* @__PURE__ */ scalar(checkDouble);
export const int64Shape = /* @__PURE__ */ scalar(checkInt64);
export const bignumShape = /* @__PURE__ */ scalar(checkBignum);

export const charShape: Shape = {
  differs: true,
  isInert: false,
  isChar: true,
  enter: checkChar,
  leave: (value) => String.fromCodePoint(value as number),
};

/** Puts one value in the place of whatever crosses. */
export function constantShape(value: unknown): Shape {
  return { differs: true, isInert: false, enter: () => value, leave: () => value };
}

/** A type variable, or a type with no constructors: Coal cannot look at such a value, so any will do. */
export const anyShape = /* @__PURE__ */ scalar(checkAny, { isVariable: true });

/** A variable that is compared or shown. All its values in one call must be of one kind. */
export function primitiveShape(variable: number): Shape {
  return intern(primitiveShape, [variable], () =>
    scalar(
      (value, place) => {
        const kind = typeof value;
        if (!isPrimitive(value)) mismatch(place, "a number, a bigint, a string or a boolean", value);
        const expected = place.kinds ? (place.kinds[variable] ??= kind) : kind;
        return kind === expected
          ? value
          : mismatch(place, `a ${expected}, like the others of its type`, value);
      },
      { isVariable: true },
    ),
  );
}
