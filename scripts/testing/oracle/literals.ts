import type { Literal } from "../../../compiler/check/typed.ts";
import type { OracleScope } from "./scope.ts";
import { apply } from "./values.ts";

export function valueOfLiteral(literal: Literal, scope: OracleScope): unknown {
  switch (literal.kind) {
    case "integer": {
      const size = converted(literal, scope);
      return literal.negative ? apply(scope.method(literal.numeric, "negate"), size) : size;
    }
    case "char":
      return literal.codePoint;
    case "unit":
      return undefined;
    case "decimal":
    case "string":
    case "bool":
      return literal.value;
  }
}

/** An integer starts as the smallest of three types that holds it. */
function converted({ magnitude, numeric }: Literal & { kind: "integer" }, scope: OracleScope): unknown {
  if (magnitude < 2n ** 31n) return apply(scope.method(numeric, "from_int32"), Number(magnitude));
  return apply(scope.method(numeric, magnitude < 2n ** 63n ? "from_int64" : "from_bignum"), magnitude);
}
