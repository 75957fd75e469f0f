// The shapes of the primitive types and of type variables.
import { isPrimitive } from "../values.ts";
import { mismatch } from "./place.ts";
import { intern, type Shape } from "./shape.ts";

const same = (value: unknown): unknown => value;

const scalar = (enter: Shape["enter"], traits?: Partial<Shape>): Shape => ({
  differs: false,
  isInert: true,
  enter,
  leave: same,
  ...traits,
});

export const boolShape = /* @__PURE__ */ scalar((value, place) =>
  typeof value === "boolean" ? value : mismatch(place, "a bool (true or false)", value),
);

export const stringShape = /* @__PURE__ */ scalar((value, place) =>
  typeof value === "string" ? value : mismatch(place, "a string", value),
);

/** JSON writes `undefined` in an array as `null`. */
export const unitShape = /* @__PURE__ */ scalar(
  (value, place) =>
    value === undefined || value === null ? undefined : mismatch(place, "a unit (undefined)", value),
  { isUnit: true },
);

/** A unit as a last parameter or a result, where JavaScript's custom is to ignore whatever is there. */
export const ignoredShape = /* @__PURE__ */ scalar(() => undefined);

export const voidShape = /* @__PURE__ */ scalar((value, place) =>
  mismatch(place, "a void (a type with no values)", value),
);

export const isNumber = (value: unknown): value is number => typeof value === "number";

// Coal's integers have no -0. These tests refuse it, and the shapes turn it into 0.
export const isInt32 = (value: unknown): boolean => isNumber(value) && Object.is(value | 0, value);
export const isNat = (value: unknown): boolean =>
  Number.isSafeInteger(value) && ((value as number) > 0 || Object.is(value, 0));

export const int32Shape = /* @__PURE__ */ scalar((value, place) => {
  if (value === 0) return 0;
  return isInt32(value) ? value : mismatch(place, "an int32 (a whole number from -2^31 to 2^31 - 1)", value);
});

export const natShape = /* @__PURE__ */ scalar((value, place) => {
  if (value === 0) return 0;
  return isNat(value) ? value : mismatch(place, "a nat (a whole number from 0 to 2^53 - 1)", value);
});

export const floatShape = /* @__PURE__ */ scalar((value, place) =>
  isNumber(value) ? Math.fround(value) : mismatch(place, "a float (a number)", value),
);

export const doubleShape = /* @__PURE__ */ scalar((value, place) =>
  isNumber(value) ? value : mismatch(place, "a double (a number)", value),
);

export const int64Shape = /* @__PURE__ */ scalar((value, place) => {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  return mismatch(place, "an int64 (a bigint from -2^63 to 2^63 - 1, or a safe integer)", value);
});

export const bignumShape = /* @__PURE__ */ scalar((value, place) => {
  if (typeof value === "bigint") return value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  return mismatch(place, "a bignum (a bigint, or a safe integer)", value);
});

export const charShape: Shape = {
  differs: true,
  isInert: false,
  isChar: true,
  enter: (value, place) =>
    typeof value === "string" && /^\P{Surrogate}$/u.test(value)
      ? value.codePointAt(0)
      : mismatch(place, "a char (a string of one code point)", value),
  leave: (value) => String.fromCodePoint(value as number),
};

/** Puts one value in the place of whatever crosses. */
export function constantShape(value: unknown): Shape {
  return { differs: true, isInert: false, enter: () => value, leave: () => value };
}

/** A type variable, or a type with no constructors: Coal cannot look at such a value, so any will do. */
export const anyShape = /* @__PURE__ */ scalar(same, { isVariable: true });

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
