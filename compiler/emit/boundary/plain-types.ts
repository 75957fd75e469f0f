/** The types that cross by ordinary calls, with no shape and no walk: see runtime/boundary/plain/types.ts. */
import type * as es from "estree";
import { type Type, isNamed, unalias } from "../../check/types.ts";
import { builtin, type GlobalId } from "../../resolve/symbols.ts";
import { call, object, property } from "../builders.ts";
import type { Linker } from "../linker.ts";
import type { Makers } from "./makers.ts";
import type { StandIn } from "./offers.ts";
import { childrenOf, isUnit, LIST, partsOf } from "./type-parts.ts";

type StandIns = ReadonlyMap<number, StandIn>;

const CHECKS: ReadonlyMap<GlobalId, string> = new Map([
  [builtin("bool"), "checkBool"],
  [builtin("string"), "checkString"],
  [builtin("unit"), "checkUnit"],
  [builtin("int32"), "checkInt32"],
  [builtin("nat"), "checkNat"],
  [builtin("float"), "checkFloat"],
  [builtin("double"), "checkDouble"],
  [builtin("int64"), "checkInt64"],
  [builtin("bignum"), "checkBignum"],
]);

/** Only long lists are checked once however often they are shared, so these bound the work on the rest. */
const MOST_PARTS = 64;
const MOST_LIST_LEVELS = 2;
/** A longer path would be abridged in a message. */
const DEEPEST = 8;

/** The runtime's check of a primitive or a variable whose two forms are the same. */
function checkOf(type: Type, standIns: StandIns): string | undefined {
  const plain = unalias(type);
  if (plain.kind === "named") return CHECKS.get(plain.id);
  if (plain.kind !== "variable" || standIns.get(plain.index) === "JsPrimitive") return undefined;
  return standIns.has(plain.index) ? "checkDouble" : "checkAny";
}

/** The runtime's check of a parameter that has no parts. */
export function parameterCheck(type: Type, isLast: boolean, standIns: StandIns): string | undefined {
  if (isLast && isUnit(type)) return "checkIgnored";
  return isNamed(type, builtin("char")) ? "checkChar" : checkOf(type, standIns);
}

export function isPlain(type: Type, standIns: StandIns): boolean {
  let count = 0;
  function fits(part: Type, depth: number, listLevels: number): boolean {
    if (++count > MOST_PARTS || depth > DEEPEST || listLevels > MOST_LIST_LEVELS) return false;
    const plain = unalias(part);
    const partsFit = (levels: number): boolean =>
      childrenOf(plain).every((child) => fits(child, depth + 1, levels));
    if (isNamed(plain, LIST)) return partsFit(listLevels + 1);
    if (plain.kind === "tuple") return partsFit(listLevels);
    if (plain.kind !== "record") return checkOf(plain, standIns) !== undefined;
    const isOrdinary = plain.fields.every((field) => !isUnit(field.type) && !(field.label in {}));
    return plain.rest === null && isOrdinary && partsFit(listLevels);
  }
  return fits(type, 0, 0);
}

/** The expression that builds the check of a plain type. */
export function describePlain(type: Type, standIns: StandIns, makers: Makers, linker: Linker): es.Expression {
  function describe(part: Type, isInList: boolean): es.Expression {
    const plain = unalias(part);
    if (isNamed(plain, LIST))
      return call(linker.runtime(isInList ? "innerList" : "plainList"), [
        describe(childrenOf(plain)[0], true),
      ]);
    if (plain.kind === "tuple")
      return call(
        linker.runtime("plainTuple"),
        plain.items.map((item) => describe(item, isInList)),
      );
    if (plain.kind !== "record") return linker.runtime(checkOf(plain, standIns) as string);
    const hasInnerList = isInList && [...partsOf([plain])].some((each) => isNamed(each, LIST));
    return makers.ofRecord(part, hasInnerList ? "element" : "plain", () =>
      call(linker.runtime("plainRecord"), [
        object(plain.fields.map((field) => property(field.label, describe(field.type, isInList)))),
      ]),
    );
  }
  return describe(type, false);
}
