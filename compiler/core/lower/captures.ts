/** Reads the parts of a subject that a pattern names, and binds its variables. */
import type { LocalSymbol } from "../../resolve/symbols.ts";
import type { Atom, Binding, Block, Expression, Local } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { type Capture, childPath, type Path } from "./decision-tree.ts";
import { define, dictionaryOf, type Scope } from "./scope.ts";

/** Reads each part at most once along a branch. */
export class PathReader {
  private readonly read: Path[] = [];

  valueAt(path: Path, out: Binding[]): Atom {
    if (path.atom) return path.atom;
    if (!path.parent) throw new Error("a subject has no value");
    const parent = this.valueAt(path.parent, out);
    const value =
      path.key === null ? make.primitive("natPredecessor", [parent]) : make.select(parent, path.key);
    return this.remember(path, bind(out, value));
  }

  remember(path: Path, atom: Atom): Atom {
    this.read.push(path);
    return (path.atom = atom);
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

/** An `@` variable counts as a part of what it folds, so that the clauses which name it share one result. */
export function resultPath({ path, pattern }: Capture, scope: Scope): Path | null {
  if (pattern.kind !== "folded") return null;
  if (pattern.fold?.kind !== "global") return childPath(path, "@");
  const dictionaries = pattern.fold.dictionaries.map((wanted) => dictionaryOf(wanted, scope));
  return childPath(path, `@${pattern.fold.id}${JSON.stringify(dictionaries)}`);
}

/** `fold` is the label of the fold whose clause this is. */
export function defineCapture(
  { pattern }: Capture,
  value: Atom,
  fold: Local | null,
  out: Binding[],
  scope: Scope,
): void {
  if (pattern.kind !== "folded") return define(pattern.symbol, value, scope);
  const callee = pattern.fold ? bind(out, scope.lower(pattern.fold, out)) : fold;
  if (!callee) throw new Error("an @ stands outside a fold");
  const cell = bind(out, { kind: "lazy", operands: [callee, value] }, pattern.symbol.name);
  scope.variables.set(pattern.symbol, { kind: "lazy", cell });
}
