/** Core as text for people: the verifier's failures and `npm run core` show it. */
import { nameOf } from "../resolve/symbols.ts";
import type { Atom, Block, Definition, Dictionary, Expression, Local, Operation, Shape } from "./ir.ts";
import { isAtom } from "./make.ts";

const INDENT = "  ";

export function printDefinition(definition: Definition): string {
  return new CorePrinter().definition(definition);
}

/** Variables are numbered as they are met, since several may have one name. */
export class CorePrinter {
  private readonly numbers = new Map<Local, number>();

  definition({ id, body }: Definition): string {
    return `${id} =${this.block(body, INDENT)}`;
  }

  atom(atom: Atom): string {
    switch (atom.kind) {
      case "local":
        if (!this.numbers.has(atom)) this.numbers.set(atom, this.numbers.size);
        return `${atom.name}%${this.numbers.get(atom)}`;
      case "global":
        return atom.id;
      case "constant":
        return atom.of.type.constructors[atom.of.index].name;
      case "literal":
        if (typeof atom.value === "string") return JSON.stringify(atom.value);
        if (typeof atom.value === "bigint") return `${atom.value}n`;
        if (Object.is(atom.value, -0)) return "-0";
        return String(atom.value ?? "()");
    }
  }

  private atoms(atoms: readonly Atom[]): string {
    return atoms.map((atom) => this.atom(atom)).join(", ");
  }

  /** Each line starts with its line break. */
  private block({ bindings, result }: Block, indent: string): string {
    const lines = bindings.map(
      ({ local, value }) => `${this.atom(local)} = ${this.expression(value, indent)}`,
    );
    lines.push(this.expression(result, indent));
    return lines.map((line) => `\n${indent}${line}`).join("");
  }

  private expression(expression: Expression, indent: string): string {
    if (isAtom(expression)) return this.atom(expression);
    const inside = (block: Block): string => this.block(block, indent + INDENT);
    const part = (heading: string, block: Block): string => `\n${indent}${heading}${inside(block)}`;
    switch (expression.kind) {
      case "lambda":
        return `fn(${this.atoms(expression.parameters)})${inside(expression.body)}`;
      case "match": {
        const head = `match ${this.atoms(expression.operands)}`;
        const cases = expression.cases.map(({ tests, body }) => part(`| ${this.atoms(tests)}`, body));
        if (expression.otherwise) cases.push(part("| otherwise", expression.otherwise));
        return head + cases.join("");
      }
      case "codata": {
        const fields = expression.fields.map(({ label, body }) => part(`.${label}`, body));
        return `codata ${nameOf(expression.cotype)}${fields.join("")}`;
      }
      case "join":
      case "recur":
      case "loop": {
        const kind =
          expression.kind !== "join" && expression.polymorphic
            ? `polymorphic ${expression.kind}`
            : expression.kind;
        const head = `${kind} ${this.atom(expression.label)}(${this.atoms(expression.parameters)})`;
        if (expression.kind === "join")
          return head + inside(expression.continuation) + part("in", expression.body);
        return `${head} from (${this.atoms(expression.operands)})${inside(expression.body)}`;
      }
      default:
        return `${headOf(expression)}(${this.atoms(expression.operands)})`;
    }
  }
}

function headOf(operation: Operation): string {
  switch (operation.kind) {
    case "primitive":
      return `#${operation.name}`;
    case "build":
      return `build ${shapeText(operation.shape)}`;
    case "select":
    case "fill":
      return `${operation.kind}[${operation.key}]`;
    case "observe":
      return `observe[${operation.label}]`;
    case "extend":
    case "restrict":
      return `${operation.kind}[${operation.labels.join(", ")}]`;
    case "overloaded": {
      const { target, dictionaries } = operation;
      const name = target.kind === "global" ? target.id : `method ${target.name}`;
      return `${name} with ${dictionariesText(dictionaries)}`;
    }
    default:
      return operation.kind;
  }
}

function shapeText(shape: Shape): string {
  if (shape.kind === "data") return shape.of.type.constructors[shape.of.index].name;
  return shape.kind === "tuple" ? "tuple" : `{${shape.keys.join(", ")}}`;
}

const dictionariesText = (dictionaries: readonly Dictionary[]): string =>
  `[${dictionaries.map(dictionaryText).join(", ")}]`;

function dictionaryText(dictionary: Dictionary): string {
  switch (dictionary.kind) {
    case "parameter":
      return `dictionary ${dictionary.index}`;
    case "instance":
      return dictionary.id + (dictionary.arguments.length > 0 ? dictionariesText(dictionary.arguments) : "");
    case "parent":
      return `${dictionary.trait} of ${dictionaryText(dictionary.child)}`;
  }
}
