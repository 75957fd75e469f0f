/**
 * Core as text, for the bodies that other modules inline or specialise. A body is one flat list of numbers, in the
 * order of a walk, with a table of its variables and one of the plain data that its nodes refer to.
 */
import type * as core from "./ir.ts";
import type { Atom, Block, Expression, Local, Primitive } from "./ir.ts";
import * as make from "./make.ts";

type Encoded = [locals: (string | string[])[], data: unknown[], codes: number[]];

/** JSON has no bigint, `undefined`, NaN, infinity or -0. */
function encodeLiteral(value: Primitive): string {
  if (typeof value === "number") return `n${Object.is(value, -0) ? "-0" : value}`;
  if (typeof value === "string") return `s${value}`;
  return typeof value === "bigint" ? `b${value}` : String(value);
}

function decodeLiteral(text: string): Primitive {
  const rest = text.slice(1);
  if (text[0] === "n") return Number(rest);
  if (text[0] === "s") return rest;
  if (text[0] === "b") return BigInt(rest);
  return text === "undefined" ? undefined : text === "true";
}

export function encode(block: Block): string {
  const writer = new Writer();
  writer.block(block);
  return writer.text();
}

export const decode = (text: string): Block => new Reader(JSON.parse(text) as Encoded).block();

/** The number that the table has for the item, which is given the next one if it is new. */
function numberIn<Item>(table: Map<Item, number>, item: Item): number {
  const known = table.get(item);
  if (known !== undefined) return known;
  table.set(item, table.size);
  return table.size - 1;
}

class Writer {
  private readonly codes: number[] = [];
  private readonly locals = new Map<Local, number>();
  private readonly table = new Map<unknown, number>();

  text(): string {
    const locals = [...this.locals.keys()].map(({ name, labels }) => (labels ? [name, ...labels] : name));
    return JSON.stringify([locals, [...this.table.keys()], this.codes] satisfies Encoded);
  }

  block({ bindings, result }: Block): void {
    this.codes.push(bindings.length);
    for (const { local, value } of bindings) {
      this.local(local);
      this.expression(value);
    }
    this.expression(result);
  }

  private data(value: unknown): void {
    this.codes.push(numberIn(this.table, value));
  }

  /** Equal objects share an entry, so the text does not depend on which of them happen to be the same object. */
  private object(value: object): void {
    this.data(JSON.stringify(value));
  }

  private place(place: core.ThrowPlace | null): void {
    this.data(place && place.module);
    if (place) this.codes.push(place.line, place.column);
  }

  /** Variables are negative, which tells them from the kinds of other expressions. */
  private local(local: Local): void {
    this.codes.push(-1 - numberIn(this.locals, local));
  }

  private atoms(atoms: readonly Atom[]): void {
    this.codes.push(atoms.length);
    for (const atom of atoms) this.expression(atom);
  }

  private expression(expression: Expression): void {
    if (expression.kind === "local") return this.local(expression);
    this.data(expression.kind);
    if (expression.kind === "literal") return this.data(encodeLiteral(expression.value));
    if (expression.kind === "global") return this.data(expression.id);
    if (expression.kind === "constant") return this.object(expression.of);
    this.atoms(expression.operands);
    switch (expression.kind) {
      case "call":
        return this.place(expression.place);
      case "primitive":
        this.data(expression.name);
        return this.place(expression.place);
      case "select":
        return this.data(expression.key);
      case "build":
        return this.object(expression.shape);
      case "lambda":
        this.atoms(expression.parameters);
        return this.block(expression.body);
      case "match":
        return this.match(expression);
      case "join":
        this.labelled(expression);
        return this.block(expression.continuation);
      case "recur":
      case "loop":
        this.labelled(expression);
        return this.data(expression.polymorphic);
      case "codata":
        this.data(expression.cotype);
        this.object(expression.fields.map(({ label }) => label));
        for (const { body } of expression.fields) this.block(body);
        return;
      case "jump":
      case "lazy":
      case "force":
        return;
      default:
        // What is left of the other operations is plain data.
        return this.object({ ...expression, operands: [] });
    }
  }

  private match({ cases, otherwise }: core.Match): void {
    this.codes.push(cases.length);
    for (const { tests, body } of cases) {
      this.atoms(tests);
      this.block(body);
    }
    this.data(otherwise !== null);
    if (otherwise) this.block(otherwise);
  }

  private labelled({ label, parameters, body, hasHiddenTypes }: core.Join | core.Recursion): void {
    this.local(label);
    this.atoms(parameters);
    this.block(body);
    this.data(hasHiddenTypes);
  }
}

/** Reads in the order in which `Writer` wrote. */
class Reader {
  private readonly locals: readonly Local[];
  private readonly table: readonly unknown[];
  private readonly codes: readonly number[];
  private at = 0;

  constructor([locals, table, codes]: Encoded) {
    this.locals = locals.map((name) =>
      typeof name === "string" ? make.local(name) : make.local(name[0], name.slice(1)),
    );
    this.table = table;
    this.codes = codes;
  }

  block(): Block {
    const bindings: core.Binding[] = [];
    for (let left = this.next(); left > 0; left--)
      bindings.push({ local: this.local(), value: this.expression() });
    return { bindings, result: this.expression() };
  }

  private next(): number {
    return this.codes[this.at++];
  }

  private data<Value>(): Value {
    return this.table[this.next()] as Value;
  }

  private object<Value>(): Value {
    return JSON.parse(this.data()) as Value;
  }

  private place(): core.ThrowPlace | null {
    const module = this.data<string | null>();
    return module === null ? null : { module, line: this.next(), column: this.next() };
  }

  private local(): Local {
    return this.locals[-1 - this.next()];
  }

  private atoms<Kind extends Atom>(): Kind[] {
    const atoms: Kind[] = [];
    for (let left = this.next(); left > 0; left--) atoms.push(this.expression() as Kind);
    return atoms;
  }

  private expression(): Expression {
    if (this.codes[this.at] < 0) return this.local();
    const kind = this.data<Expression["kind"]>();
    if (kind === "literal") return make.literal(decodeLiteral(this.data()));
    if (kind === "global") return make.global(this.data());
    if (kind === "constant") return make.constant(this.object());
    const operands = this.atoms();
    switch (kind) {
      case "call":
        return { kind, operands, place: this.place() };
      case "primitive":
        return make.primitive(this.data(), operands, this.place());
      case "select":
        return make.select(operands[0], this.data());
      case "build":
        return make.build(this.object(), operands);
      case "lambda":
        return make.lambda(this.atoms(), this.block());
      case "match":
        return this.match(operands[0]);
      case "join": {
        const { label, parameters, body, hasHiddenTypes } = this.labelled();
        return make.join(label, parameters, this.block(), body, hasHiddenTypes);
      }
      case "recur":
      case "loop": {
        const { label, parameters, body, hasHiddenTypes } = this.labelled();
        return make.recursion(kind, label, parameters, operands, body, this.data(), hasHiddenTypes);
      }
      case "codata": {
        const cotype = this.data<string>();
        const fields = this.object<string[]>().map((label) => ({ label, body: this.block() }));
        return { kind, operands, cotype, fields };
      }
      case "jump":
      case "lazy":
      case "force":
        return { kind, operands };
      default:
        return make.withOperands(this.object(), operands);
    }
  }

  private match(subject: Atom): core.Match {
    const cases: core.Case[] = [];
    for (let left = this.next(); left > 0; left--) cases.push({ tests: this.atoms(), body: this.block() });
    return make.match(subject, cases, this.data() ? this.block() : null);
  }

  private labelled(): Pick<core.Join, "label" | "parameters" | "body" | "hasHiddenTypes"> {
    return { label: this.local(), parameters: this.atoms(), body: this.block(), hasHiddenTypes: this.data() };
  }
}
