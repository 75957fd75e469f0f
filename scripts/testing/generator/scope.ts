/** What a generator rule works with: the variables in scope, a size budget, and the program so far. */
import type { Choices } from "../random.ts";
import { type Code, code, type Slot } from "./code.ts";
import { LABELS, Names } from "./names.ts";
import type { Declaration } from "./support.ts";
import * as types from "./types.ts";
import type { Type } from "./types.ts";
import { simplest } from "./values.ts";

export interface Variable {
  readonly name: string;
  readonly type: Type;
}

/** Gives an expression of the type, or null if the rule cannot make one. */
export type Rule = (type: Type, scope: Scope) => Code | null;

/** Makes a rule of one that works only on types with no variables. */
export const closed =
  (rule: (type: Type, scope: Scope, top: Scope) => Code): Rule =>
  (type, scope) =>
    types.isClosed(type) ? rule(type, scope, scope.topLevel()) : null;

const FEW_TYPES = [
  types.list(types.INT32),
  types.list(types.INT32),
  types.tuple(types.INT32, types.INT32),
  types.arrow(types.INT32, types.INT32),
  types.generic("Option", types.INT32),
  types.generic("Tree", types.INT32),
  types.BOOL,
  types.NAT,
];

/** The state of one program. */
export class Draft {
  readonly declarations: Declaration[] = [];
  /** The finished top-level values that any later code may use. */
  readonly globals: Variable[] = [];
  readonly choices: Choices;
  readonly fill: (type: Type, scope: Scope) => Slot;
  /** Few types need little glue between them, so more of the program is folds and calls. */
  readonly hasFewTypes: boolean;
  /** How many of the annotations that the program can do without are written. */
  readonly annotatedPercent: number;
  private readonly names: Names;
  private readonly done = new Set<string>();

  constructor(choices: Choices, fill: Draft["fill"]) {
    this.choices = choices;
    this.fill = fill;
    this.hasFewTypes = choices.chance(50);
    this.annotatedPercent = choices.pick([0, 50, 100]);
    this.names = new Names(choices);
  }

  name(prefix: string): string {
    return this.names.next(prefix);
  }

  /** Guards something that a program may have only once. */
  isFirst(thing: string): boolean {
    const isNew = !this.done.has(thing);
    this.done.add(thing);
    return isNew;
  }

  declare(names: readonly string[], text: Code): void {
    this.declarations.push({ words: names, items: names, code: text });
  }

  /** It has no name, so it is kept wherever later code mentions one of the `words`. */
  declareInstance(words: readonly string[], text: Code): void {
    this.declarations.push({ words, items: [], code: text });
  }
}

export class Scope {
  readonly draft: Draft;
  readonly choices: Choices;
  readonly size: number;
  readonly locals: readonly Variable[];
  /** A value of each type variable in scope. */
  readonly witnesses: readonly Variable[];

  constructor(draft: Draft, size: number, locals: Scope["locals"] = [], witnesses: Scope["witnesses"] = []) {
    this.draft = draft;
    this.choices = draft.choices;
    this.size = size;
    this.locals = locals;
    this.witnesses = witnesses;
  }

  /** Any expression of the type, smaller than the one being made. */
  of(type: Type): Code {
    return this.draft.fill(type, this.resized((this.size * this.choices.between(15, 65)) / 100));
  }

  small(type: Type): Code {
    return this.draft.fill(type, this.resized(0));
  }

  /** Any expression of the type, which inference cannot take to have another. */
  typed(type: Type): Code {
    return code`(${this.of(type)} : ${type})`;
  }

  /** ` : type`, or nothing. One with a type variable always stays, since the body may name that variable. */
  annotation(type: Type): string {
    return types.isClosed(type) && !this.choices.chance(this.draft.annotatedPercent) ? "" : ` : ${type.text}`;
  }

  parameters(variables: readonly Variable[]): string {
    return variables.map(({ name, type }) => name + this.annotation(type)).join(", ");
  }

  /** Lets shrinking replace the expression. */
  slot(type: Type, content: Code): Slot {
    const locals = this.locals.map(({ name }) => name);
    return { type, content, locals, simplest: () => simplest(type, this) };
  }

  resized(size: number): Scope {
    return new Scope(this.draft, Math.floor(size), this.locals, this.witnesses);
  }

  fresh(type: Type): Variable {
    return { name: this.draft.name("v"), type };
  }

  with(...variables: readonly Variable[]): Scope {
    return new Scope(this.draft, this.size, [...this.locals, ...variables], this.witnesses);
  }

  /** The scope of a new top-level definition. */
  topLevel(witnesses: readonly Variable[] = []): Scope {
    return new Scope(this.draft, this.size, witnesses, witnesses);
  }

  /** Names a value, so that it can be used more than once. */
  let(type: Type, value: Code, body: (name: string, inner: Scope) => Code): Code {
    const variable = this.fresh(type);
    return code`(let ${variable.name} = ${value} in ${body(variable.name, this.with(variable))})`;
  }

  lambda(parameterTypes: readonly Type[], body: (inner: Scope, ...names: string[]) => Code): Code {
    const variables = parameterTypes.map((type) => this.fresh(type));
    const result = body(this.with(...variables), ...variables.map(({ name }) => name));
    return code`(fn(${this.parameters(variables)}) => ${result})`;
  }

  /** Mostly one that is already about, so that variables get used. */
  anyType(depth = 2): Type {
    const { choices, locals } = this;
    if (locals.length > 0 && choices.chance(30)) {
      const type = choices.pick(types.partsOf(choices.pick(locals).type));
      if (types.partsOf(type).length <= depth * 2 + 1 && type.kind !== "IO") return type;
    }
    if (this.draft.hasFewTypes)
      return depth === 0 || choices.chance(55) ? types.INT32 : choices.pick(FEW_TYPES);
    if (depth === 0 || choices.chance(50)) {
      const others = [types.BOOL, types.STRING, types.STRING, types.CHAR, types.UNIT, types.HANDLE];
      return choices.chance(45) ? types.INT32 : choices.pick([...types.NUMBERS, ...others]);
    }
    const part = (): Type => this.anyType(depth - 1);
    return choices.oneOf(
      () => types.list(part()),
      () => types.list(part()),
      () => types.tuple(...choices.several(2, 3, part)),
      () => this.recordType(part),
      () => types.arrow(part(), part()),
      () => types.generic(choices.pick(["Option", "Option", "Tree", "Term", "Box"]), part()),
      () => types.generic(choices.pick(["Option", "State", "State", "Ticker", "Process"]), part()),
      () => types.generic(choices.pick(["Duo", "Result"]), part(), part()),
    );
  }

  recordType(part: () => Type): Type {
    const labels = [...new Set(this.choices.several(1, 4, () => this.choices.pick(LABELS)))].sort();
    return types.record(labels, labels.map(part));
  }

  typeWhere(isWanted: (type: Type) => boolean): Type {
    for (;;) {
      const type = this.anyType();
      if (isWanted(type)) return type;
    }
  }
}
