import fc from "fast-check";
import { importFixture, seeded } from "./support.js";

const Numbers = await importFixture("Numbers");
const check = (...parts) => fc.assert(fc.property(...parts), seeded);
const valueOf = (option) => option._0;

test("arithmetic agrees with BigInt", () => {
  const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
  check(fc.bigInt(), fc.bigInt(), fc.nat(40), (a, b, n) => {
    const [quotient, remainder] = b === 0n ? [0n, a] : [a / b, a % b];
    expect([...Numbers.arithmetic(a, b, n)]).toEqual([
      a + b,
      a - b,
      a * b,
      quotient,
      remainder,
      a ** BigInt(n),
      gcd(a, b),
    ]);
  });
});

test("a power wraps as repeated multiplication would", () => {
  check(fc.integer(), fc.nat(200), (x, n) => {
    const exact = BigInt(x) ** BigInt(n);
    expect(Numbers.wrapping_powers(x, n)).toEqual([
      Number(BigInt.asIntN(32, exact)),
      BigInt.asIntN(64, exact),
    ]);
  });
});

test("a power of a nat overflows only if its result does", () => {
  expect([
    Numbers.nat_power(2, 52),
    Numbers.nat_power(2 ** 53 - 1, 1),
    Numbers.nat_power(1, 2 ** 53 - 1),
  ]).toEqual([2 ** 52, 2 ** 53 - 1, 1]);
  expect(() => Numbers.nat_power(2, 53)).toThrow(/bignum/);
});

test("an integer parses only if it is in range", () => {
  const nearLimit = fc.tuple(
    fc.constantFrom(0n, 2n ** 31n, -(2n ** 31n), 2n ** 53n, 2n ** 63n, -(2n ** 63n)),
    fc.bigInt(-2n, 2n),
  );
  check(
    fc.oneof(
      fc.bigInt(),
      nearLimit.map(([limit, offset]) => limit + offset),
    ),
    (n) => {
      expect(Numbers.integers(`${n}`).map(valueOf)).toEqual([
        BigInt.asIntN(32, n) === n ? Number(n) : undefined,
        BigInt.asIntN(64, n) === n ? n : undefined,
        BigInt.asUintN(53, n) === n ? Number(n) : undefined,
        n,
      ]);
    },
  );
});

test.each(["", " 1", "1 ", "1\n", "+", "0x10", "1_000", "1e", ".", "Infinity", "１"])(
  "%j is no number",
  (text) => {
    expect([...Numbers.integers(text), ...Numbers.decimals(text)].map(({ tag }) => tag)).toEqual(
      Array(6).fill("None"),
    );
  },
);

test("a decimal parses back from JavaScript's text", () => {
  check(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    (x) => valueOf(Numbers.decimals(`${x}`)[1]) === x,
  );
});

test("compare puts NaN last", () => {
  expect([...Numbers.sort_doubles([NaN, 1, -Infinity, NaN, Infinity, 0])]).toEqual([
    -Infinity,
    0,
    1,
    Infinity,
    NaN,
    NaN,
  ]);
});
