import type * as typed from "../../check/typed.ts";
import { callMethod, primitiveTypeOf } from "../dictionaries.ts";
import type { Binding, Expression } from "../ir.ts";
import { bind, literal, UNIT } from "../make.ts";
import { bignumToFloat } from "../../../runtime/conversions.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

export function lowerLiteral(value: typed.Literal, out: Binding[], scope: DefinitionScope): Expression {
  switch (value.kind) {
    case "integer":
      return lowerInteger(value, out, scope);
    case "char":
      return literal(value.codePoint);
    case "unit":
      return UNIT;
    default:
      return literal(value.value);
  }
}

function lowerInteger(
  value: typed.Literal & { kind: "integer" },
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const { magnitude, negative } = value;
  const numeric = dictionaryOf(value.numeric, scope);
  const signed = negative ? -magnitude : magnitude;
  switch (primitiveTypeOf(numeric)) {
    case "int32":
      return literal(Number(BigInt.asIntN(32, signed)));
    case "int64":
      return literal(BigInt.asIntN(64, signed));
    case "bignum":
      return literal(signed);
    case "double":
      return literal(negative ? -Number(magnitude) : Number(magnitude));
    case "float":
      return literal(negative ? -bignumToFloat(magnitude) : bignumToFloat(magnitude));
    case "nat":
      if (signed >= 0 && signed <= Number.MAX_SAFE_INTEGER) return literal(Number(signed));
  }
  const positive =
    magnitude < 2n ** 31n
      ? callMethod("from_int32", numeric, [literal(Number(magnitude))], out)
      : callMethod(magnitude < 2n ** 63n ? "from_int64" : "from_bignum", numeric, [literal(magnitude)], out);
  return negative ? callMethod("negate", numeric, [bind(out, positive)], out) : positive;
}
