/** Reads the parts of a subject that a pattern names, and binds its variables. */
import type { LocalSymbol } from "../../resolve/symbols.ts";
import type { Atom, Binding, Block, Expression } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import type { Capture, Path } from "./decision-tree.ts";
import type { FoldCells } from "./fold-cells.ts";
import { define, type DefinitionScope } from "./scope.ts";

export const readPart = (whole: Atom, key: Path["key"]): Expression =>
  key === null ? make.primitive("natPredecessor", [whole]) : make.select(whole, key);

/** Reads each part at most once along a branch. */
export class PathReader {
  private readonly read: Path[] = [];

  valueAt(path: Path, out: Binding[]): Atom {
    if (path.atom) return path.atom;
    if (!path.parent) throw new Error("a subject has no value");
    const parent = this.valueAt(path.parent, out);
    path.atom = bind(out, readPart(parent, path.key));
    this.read.push(path);
    return path.atom;
  }

  /** Builds a block, and then forgets what was read inside it. */
  branch(fill: (out: Binding[]) => Expression): Block {
    const known = this.read.length;
    const block = make.block(fill);
    for (const path of this.read.splice(known)) path.atom = null;
    return block;
  }

  captured({ path, rest }: Capture, out: Binding[]): Atom {
    const value = this.valueAt(path, out);
    if (!rest) return value;
    if (!rest.labels) return bind(out, { kind: "restrict", operands: [value], labels: rest.without });
    return bind(out, make.record(rest.labels.map((label) => [label, bind(out, make.select(value, label))])));
  }
}

export const symbolOf = (capture: Capture): LocalSymbol => capture.pattern.symbol;

/** `cells` are those of the fold whose clause this is. */
export function defineCapture(
  { pattern }: Capture,
  value: Atom,
  cells: FoldCells | null,
  out: Binding[],
  scope: DefinitionScope,
): void {
  if (pattern.kind !== "folded") return define(pattern.symbol, value, scope);
  if (!cells) throw new Error("an @ stands outside a fold");
  scope.variables.set(pattern.symbol, { kind: "lazy", cell: cells.cellFor(pattern, value, out) });
}
