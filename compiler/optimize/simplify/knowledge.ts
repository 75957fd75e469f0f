import type { Atom, Binding, Expression, Key, Local, Test } from "../../core/ir.ts";
import { bind, bindLocal, constant, isAtom } from "../../core/make.ts";
import type { Library } from "../library.ts";

/** What is known about the variables of the code that `simplify` has written so far. */
export class Knowledge {
  private readonly library: Library;
  private readonly values = new Map<Local, Expression>();
  private readonly labelArities = new Map<Local, number>();
  private readonly ofHiddenType = new Set<Local>();
  /** These two hold only inside the block where they were learnt. */
  private readonly matched = new Map<Local, Test>();
  private readonly fields = new Map<Local, Map<Key, Atom>>();
  private readonly undo: (() => void)[] = [];

  constructor(library: Library) {
    this.library = library;
  }

  bind(out: Binding[], value: Expression, name = ""): Atom {
    if (isAtom(value)) return bind(out, value, name);
    const variable = bindLocal(out, value, name);
    this.values.set(variable, value);
    if (value.kind === "select") this.learnField(value.operands[0], value.key, variable);
    if (value.kind === "observe") this.learnField(value.operands[0], value.label, variable);
    return variable;
  }

  valueOf(atom: Atom): Expression | undefined {
    if (atom.kind === "local") return this.values.get(atom);
    if (atom.kind !== "global") return undefined;
    const { arity, unfolding } = this.library.value(atom.id);
    return arity === 0 ? unfolding?.body().result : undefined;
  }

  /** 0 for anything but a known function. */
  arityOf(atom: Atom): number {
    if (atom.kind === "global") return this.library.value(atom.id).arity;
    if (atom.kind !== "local") return 0;
    const value = this.values.get(atom);
    return value?.kind === "lambda" ? value.parameters.length : (this.labelArities.get(atom) ?? 0);
  }

  learnLabel(label: Local, arity: number): void {
    this.labelArities.set(label, arity);
  }

  learnHiddenTypes(parameters: readonly Local[]): void {
    for (const parameter of parameters) this.ofHiddenType.add(parameter);
  }

  /** A variable has one type wherever it is used, unless it is a machine's state. */
  learnLabels(atom: Atom, labels: readonly string[]): void {
    if (atom.kind === "local" && !this.ofHiddenType.has(atom)) atom.labels = labels;
  }

  /** Whether the atom is a known function, or a known value with one a few levels down. */
  holdsFunction(atom: Atom, levels = 3): boolean {
    if (this.arityOf(atom) > 0) return true;
    const value = this.valueOf(atom);
    if (levels === 0 || value?.kind !== "build" || value.operands.length > 16) return false;
    return value.operands.some((field) => this.holdsFunction(field, levels - 1));
  }

  /** Whether the atom is a value that this code puts together. */
  isJustBuilt(atom: Atom): boolean {
    const kind = atom.kind === "local" && this.values.get(atom)?.kind;
    return kind === "build" || kind === "extend";
  }

  /** The test that the atom is sure to pass. */
  testOf(atom: Atom): Test | undefined {
    if (atom.kind === "literal" || atom.kind === "constant") return atom;
    const value = this.valueOf(atom);
    if (value?.kind === "build" && value.shape.kind === "data") return constant(value.shape.of);
    return atom.kind === "local" ? this.matched.get(atom) : undefined;
  }

  learnTest(atom: Atom, test: Test): void {
    if (atom.kind !== "local") return;
    this.matched.set(atom, test);
    this.undo.push(() => this.matched.delete(atom));
  }

  fieldOf(atom: Atom, key: Key): Atom | undefined {
    return atom.kind === "local" ? this.fields.get(atom)?.get(key) : undefined;
  }

  private learnField(atom: Atom, key: Key, field: Atom): void {
    if (atom.kind !== "local") return;
    const fields = this.fields.get(atom) ?? new Map<Key, Atom>();
    this.fields.set(atom, fields.set(key, field));
    this.undo.push(() => fields.delete(key));
  }

  enterBlock(): number {
    return this.undo.length;
  }

  leaveBlock(mark: number): void {
    while (this.undo.length > mark) this.undo.pop()?.();
  }
}
