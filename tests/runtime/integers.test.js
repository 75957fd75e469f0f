import fc from "fast-check";
import * as runtime from "../../runtime/index.ts";

const seeded = { seed: 11, numRuns: 1000 };
const NAT_MAX = 2n ** 53n - 1n;

const exact = {
  Add: (a, b) => a + b,
  Subtract: (a, b) => a - b,
  Multiply: (a, b) => a * b,
  Divide: (a, b) => (b === 0n ? 0n : a / b),
  Remainder: (a, b) => (b === 0n ? a : a % b),
  Negate: (a) => -a,
};

function toNat(n) {
  if (n > NAT_MAX) throw new RangeError();
  return n < 0n ? 0n : n;
}

const types = {
  int32: { min: -(2n ** 31n), max: 2n ** 31n - 1n, fit: (n) => BigInt.asIntN(32, n), hold: Number },
  int64: { min: -(2n ** 63n), max: 2n ** 63n - 1n, fit: (n) => BigInt.asIntN(64, n), hold: BigInt },
  bignum: { min: -(2n ** 200n), max: 2n ** 200n, fit: (n) => n, hold: BigInt },
  nat: { min: 0n, max: NAT_MAX, fit: toNat, hold: Number },
};

const valuesOf = ({ min, max }) =>
  fc.oneof(
    fc.bigInt({ min, max }),
    fc.bigInt({ min: min < 0n ? -4n : 0n, max: 4n }),
    fc.constantFrom(min, max),
  );

function outcome(compute) {
  try {
    return compute();
  } catch (error) {
    return error.name;
  }
}

// `Object.is` also catches a -0, which would print wrongly and slow a loop down.
const agree = (actual, expected) => Object.is(outcome(actual), outcome(expected));

describe.each(Object.entries(types))("%s", (name, type) => {
  const { fit, hold } = type;

  test.each(Object.keys(exact))("%s agrees with BigInt", (operation) => {
    const primitive = runtime[name + operation];
    const holds = (a, b) =>
      agree(
        () => primitive(hold(a), hold(b)),
        () => hold(fit(exact[operation](a, b))),
      );
    fc.assert(fc.property(valuesOf(type), valuesOf(type), holds), seeded);
  });

  test.each(Object.keys(types).filter((other) => other !== name))("converts to %s", (other) => {
    const convert = runtime[`${name}To${other[0].toUpperCase()}${other.slice(1)}`];
    const holds = (n) =>
      agree(
        () => convert(hold(n)),
        () => types[other].hold(types[other].fit(n)),
      );
    fc.assert(fc.property(valuesOf(type), holds), seeded);
  });
});

test.each([
  ["int32", 32],
  ["int64", 64],
])("%s shifts take their count modulo the width", (name, bits) => {
  const { fit, hold } = types[name];
  const shifts = {
    ShiftLeft: (a, by) => a << by,
    ShiftRight: (a, by) => a >> by,
    ShiftRightUnsigned: (a, by) => BigInt.asUintN(bits, a) >> by,
  };
  const holds = (a, count) =>
    Object.entries(shifts).every(
      ([shift, model]) => runtime[name + shift](hold(a), count) === hold(fit(model(a, BigInt(count % bits)))),
    );
  fc.assert(fc.property(valuesOf(types[name]), fc.maxSafeNat(), holds), seeded);
});

test("a nat that overflows suggests bignum", () => {
  expect(() => runtime.natAdd(Number(NAT_MAX), 1)).toThrow(/bignum/);
});

test("a decimal goes towards zero and saturates", () => {
  const decimals = [NaN, -0.9, 2.9, Infinity, -1e300];
  expect(decimals.map(runtime.doubleToInt32)).toEqual([0, 0, 2, 2 ** 31 - 1, -(2 ** 31)]);
  expect(decimals.map(runtime.doubleToInt64)).toEqual([0n, 0n, 2n, 2n ** 63n - 1n, -(2n ** 63n)]);
  expect(decimals.map(runtime.doubleToNat)).toEqual([0, 0, 2, Number(NAT_MAX), 0]);
});
