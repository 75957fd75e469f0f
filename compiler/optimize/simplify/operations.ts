/** Rules for operations on values whose definitions are known. */
import type { Atom, Binding, Expression, Key, Operation, PrimitiveCall } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { foldConstants } from "./fold-constants.ts";
import type { Knowledge } from "./knowledge.ts";

/** Conversions between types that share a representation. */
const IDENTITIES = new Set(["coerce", "int32ToDouble", "natToDouble", "int64ToBignum"]);

const MOST_MERGED_FIELDS = 16;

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
      const kept = fieldsExcept(first, operation.labels, known, out);
      return kept ? make.record(kept) : operation;
    }
    case "extend":
      return extend(
        first,
        operation.labels.map((label, index) => [label, operation.operands[index + 1]]),
        known,
        out,
      );
    default:
      return operation;
  }
}

type Fields = (readonly [string, Atom])[];

/** The other fields of a record, if its labels are known. */
function fieldsExcept(
  record: Atom,
  except: readonly string[],
  known: Knowledge,
  out: Binding[],
): Fields | null {
  const value = known.valueOf(record);
  const labels =
    value?.kind === "build" ? value.shape.keys.map(String) : record.kind === "local" && record.labels;
  if (!labels) return null;
  return labels
    .filter((label) => !except.includes(label))
    .map((label) => [label, known.bind(out, selectFrom(record, label, known))]);
}

function extend(record: Atom, fields: Fields, known: Knowledge, out: Binding[]): Expression {
  const labels = fields.map(([label]) => label);
  const kept = fieldsExcept(record, labels, known, out);
  if (kept) return make.record([...kept, ...fields]);
  const base = known.valueOf(record);
  // Taking labels out to put them back, or one update after another, needs just one copy.
  if (base?.kind === "restrict" && base.labels.every((label) => labels.includes(label)))
    return extend(base.operands[0], fields, known, out);
  if (base?.kind === "extend" && base.labels.length <= MOST_MERGED_FIELDS) {
    const earlier = base.labels.map((label, index) => [label, base.operands[index + 1]] as const);
    return extend(
      base.operands[0],
      [...earlier.filter(([label]) => !labels.includes(label)), ...fields],
      known,
      out,
    );
  }
  return { kind: "extend", operands: [record, ...fields.map(([, value]) => value)], labels };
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
    case "int32Add":
    case "natAdd":
      return make.sameAtom(b, make.literal(0)) ? a : call;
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
