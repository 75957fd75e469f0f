/** Rules for operations on values whose definitions are known. */
import type { Atom, Binding, Expression, Key, Operation, PrimitiveCall } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { foldConstants } from "./fold-constants.ts";
import type { Knowledge } from "./knowledge.ts";

/** Conversions between types that share a representation. */
const IDENTITIES = new Set(["coerce", "int32ToDouble", "natToDouble", "int64ToBignum"]);

export function simplifyOperation(operation: Operation, known: Knowledge, out: Binding[]): Expression {
  const [first] = operation.operands;
  switch (operation.kind) {
    case "primitive":
      return simplifyPrimitive(operation, known, out);
    case "select":
      return selectFrom(first, operation.key, known);
    case "observe":
      return known.fieldOf(first, operation.label) ?? operation;
    case "force":
      return known.valueOf(first)?.kind === "lazy" ? operation : first;
    case "restrict": {
      const base = known.valueOf(first);
      return base?.kind === "build" ? make.record(fieldsExcept(base, operation.labels)) : operation;
    }
    case "extend": {
      const { labels } = operation;
      const values = operation.operands.slice(1);
      const base = known.valueOf(first);
      if (base?.kind === "build") {
        return make.record([
          ...fieldsExcept(base, labels),
          ...labels.map((label, index) => [label, values[index]] as const),
        ]);
      }
      // Taking labels out to put them back is an update in place of a copy.
      if (base?.kind === "restrict" && base.labels.every((label) => labels.includes(label))) {
        return simplifyOperation({ ...operation, operands: [base.operands[0], ...values] }, known, out);
      }
      return operation;
    }
    default:
      return operation;
  }
}

function fieldsExcept(
  { shape, operands }: Expression & { kind: "build" },
  labels: readonly Key[],
): (readonly [Key, Atom])[] {
  return shape.keys
    .map((key, index) => [key, operands[index]] as const)
    .filter(([key]) => !labels.includes(key));
}

function selectFrom(from: Atom, key: Key, known: Knowledge): Expression {
  for (let source = from; ;) {
    const value = known.valueOf(source);
    if (value?.kind === "build") {
      const index = value.shape.keys.indexOf(key);
      if (index >= 0) return value.operands[index];
    } else if (value?.kind === "extend" || value?.kind === "restrict") {
      const index = value.labels.indexOf(String(key));
      if (index >= 0 && value.kind === "extend") return value.operands[index + 1];
      source = value.operands[0];
      continue;
    }
    return known.fieldOf(source, key) ?? make.select(source, key);
  }
}

function simplifyPrimitive(call: PrimitiveCall, known: Knowledge, out: Binding[]): Expression {
  const { name, operands } = call;
  const [a, b] = operands;
  if (IDENTITIES.has(name)) return a;
  const folded = foldConstants(name, operands);
  if (folded) return folded;
  switch (name) {
    case "not": {
      const inner = known.valueOf(a);
      return inner?.kind === "primitive" && inner.name === "not" ? inner.operands[0] : call;
    }
    case "identical": {
      const [subject, test] = a.kind === "constant" ? [b, a] : [a, b];
      if (test.kind !== "constant") return call;
      const sure = known.testOf(subject);
      if (sure) return make.literal(make.sameTest(sure, test));
      return make.match(subject, [{ tests: [test], body: make.just(make.TRUE) }], make.just(make.FALSE));
    }
    case "stringAppend":
      return make.sameAtom(a, make.literal("")) ? b : make.sameAtom(b, make.literal("")) ? a : call;
    case "listAppend":
      return appendLists(a, b, known, out) ?? call;
    default:
      return call;
  }
}

/** `[x] ++ ys` is `x :: ys`. */
function appendLists(
  front: Atom,
  back: Atom,
  known: Knowledge,
  out: Binding[],
  cells = 4,
): Expression | null {
  if (make.sameAtom(front, make.NIL)) return back;
  if (make.sameAtom(back, make.NIL)) return front;
  const cell = known.valueOf(front);
  if (cell?.kind !== "build" || cells === 0) return null;
  const tail = appendLists(cell.operands[1], back, known, out, cells - 1);
  return tail && make.build(make.CONS, [cell.operands[0], known.bind(out, tail)]);
}
