/**
 * A plain interpreter of unoptimised Core, which the tests compare the emitted JavaScript with. It shares
 * only the runtime's primitives with that code. Each step is a generator, so depth is no limit here either.
 */
import { runSteps, type Steps, stepsOf } from "../../runtime/deep.ts";
import { List, nil } from "../../runtime/list.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import { comparison, isComparison, methodId } from "./dictionaries.ts";
import type {
  Atom,
  Block,
  Constant,
  CoreModule,
  Dictionary,
  Expression,
  Instance,
  Key,
  Local,
  Template,
  Test,
} from "./ir.ts";
import { isAtom, isCons, lambdaOf, LIST } from "./make.ts";

type Fields = Record<Key, unknown>;
type Closure = Parameters<typeof stepsOf>[0];

interface Environment {
  readonly values: Map<Local, unknown>;
  readonly parent: Environment | null;
  readonly dictionaries: readonly Dictionary[];
}

interface Host {
  moduleOf(id: GlobalId): CoreModule;
  /** The runtime's exports. */
  readonly primitives: Readonly<Record<string, unknown>>;
}

/** A function of `count` arguments, taken one at a time. */
function curry(
  count: number,
  run: (args: readonly unknown[]) => Steps,
  given: readonly unknown[] = [],
): Closure {
  if (given.length + 1 < count) return (argument) => curry(count, run, [...given, argument]);
  const steps = (argument: unknown): Steps => run([...given, argument]);
  return Object.assign((argument: unknown) => runSteps(steps(argument)), { steps });
}

function extend(parent: Environment, names: readonly Local[], values: readonly unknown[]): Environment {
  return {
    values: new Map(names.map((name, index) => [name, values[index]])),
    parent,
    dictionaries: parent.dictionaries,
  };
}

export class Interpreter {
  private readonly host: Host;
  private readonly globals = new Map<string, unknown>();
  private readonly constants = new Map<string, Fields>();

  constructor(host: Host) {
    this.host = host;
  }

  valueOf(id: GlobalId): unknown {
    return runSteps(this.global(id, []));
  }

  private find<Item extends Template | Instance>(items: readonly Item[], id: GlobalId): Item {
    const found = items.find((item) => item.id === id);
    if (!found) throw new Error(`the interpreter has no definition of ${id}`);
    return found;
  }

  private *global(id: GlobalId, dictionaries: readonly Dictionary[]): Steps {
    const key = dictionaries.length === 0 ? id : id + JSON.stringify(dictionaries);
    if (!this.globals.has(key)) {
      const { body } = this.find(this.host.moduleOf(id).templates, id);
      this.globals.set(key, yield this.block(body, { values: new Map(), parent: null, dictionaries }));
    }
    return this.globals.get(key);
  }

  private resolve(dictionary: Dictionary, given: readonly Dictionary[]): Dictionary & { kind: "instance" } {
    if (dictionary.kind === "parameter") return given[dictionary.index] as Dictionary & { kind: "instance" };
    if (dictionary.kind === "instance")
      return {
        ...dictionary,
        arguments: dictionary.arguments.map((argument) => this.resolve(argument, given)),
      };
    const child = this.resolve(dictionary.child, given);
    const { parents } = this.find(this.host.moduleOf(child.id).instances, child.id);
    return this.resolve(
      parents[parents.findIndex(({ trait }) => trait === dictionary.trait)].dictionary,
      child.arguments,
    );
  }

  private constant({ of: { type, index } }: Constant): unknown {
    if (type.id === LIST.id) return nil;
    const key = `${type.id} ${index}`;
    if (!this.constants.has(key)) this.constants.set(key, { tag: type.constructors[index].name });
    return this.constants.get(key);
  }

  private passes(value: unknown, test: Test): boolean {
    if (test.kind === "literal") return value === test.value;
    const { type, index } = test.of;
    return type.id === LIST.id
      ? (value === nil) === (index === 0)
      : (value as Fields).tag === type.constructors[index].name;
  }

  private atom(atom: Exclude<Atom, { kind: "global" }>, environment: Environment): unknown {
    if (atom.kind === "literal") return atom.value;
    if (atom.kind === "constant") return this.constant(atom);
    for (let scope: Environment | null = environment; scope; scope = scope.parent) {
      if (scope.values.has(atom)) return scope.values.get(atom);
    }
    throw new Error(`the variable ${atom.name} is not bound`);
  }

  private *block({ bindings, result }: Block, outer: Environment): Steps {
    const environment = bindings.length === 0 ? outer : extend(outer, [], []);
    for (const { local, value } of bindings)
      environment.values.set(local, yield this.evaluate(value, environment));
    return yield this.evaluate(result, environment);
  }

  private *apply(callee: unknown, args: readonly unknown[]): Steps {
    let value = callee;
    for (const argument of args) value = yield stepsOf(value as Closure, argument);
    return value;
  }

  private *evaluate(expression: Expression, environment: Environment): Steps {
    const operands: unknown[] = [];
    for (const atom of isAtom(expression) ? [expression] : expression.operands) {
      operands.push(atom.kind === "global" ? yield this.global(atom.id, []) : this.atom(atom, environment));
    }
    const [first, ...rest] = operands;
    switch (expression.kind) {
      case "primitive":
        return (this.host.primitives[expression.name] as (...args: unknown[]) => unknown)(...operands);
      case "call":
        return yield this.apply(first, rest);
      case "build": {
        const { shape } = expression;
        if (isCons(shape)) return new List(first, rest[0] as List<unknown>);
        if (shape.kind === "tuple") return operands;
        const fields = Object.fromEntries(shape.keys.map((key, index) => [key, operands[index]]));
        return shape.kind === "data"
          ? { tag: shape.of.type.constructors[shape.of.index].name, ...fields }
          : fields;
      }
      case "select":
        return (first as Fields)[expression.key];
      case "extend":
        return {
          ...(first as Fields),
          ...Object.fromEntries(expression.labels.map((label, index) => [label, rest[index]])),
        };
      case "restrict":
        return Object.fromEntries(
          Object.entries(first as Fields).filter(([label]) => !expression.labels.includes(label)),
        );
      case "lazy":
        return new Thunk(() => this.apply(first, rest));
      case "force":
        return yield (first as Thunk).force();
      case "codata":
        return new Map(
          expression.fields.map(({ label, body }) => [label, new Thunk(() => this.block(body, environment))]),
        );
      case "observe":
        return yield ((first as Map<string, Thunk>).get(expression.label) as Thunk).force();
      case "lambda":
        return curry(expression.parameters.length, (args) =>
          this.block(expression.body, extend(environment, expression.parameters, args)),
        );
      case "match": {
        const chosen =
          expression.cases.find(({ tests }) => tests.some((test) => this.passes(first, test)))?.body ??
          expression.otherwise;
        if (!chosen) throw new Error("no case of a match holds");
        return yield this.block(chosen, environment);
      }
      case "join": {
        const continuation = (args: readonly unknown[]): Steps =>
          this.block(expression.continuation, extend(environment, expression.parameters, args));
        return yield this.block(expression.body, extend(environment, [expression.label], [continuation]));
      }
      case "jump":
        return yield (first as (args: readonly unknown[]) => Steps)(rest);
      case "recur": {
        const { label, parameters, body } = expression;
        const self: Closure = curry(parameters.length, (args) =>
          this.block(body, extend(environment, [label, ...parameters], [self, ...args])),
        );
        return yield this.apply(self, operands);
      }
      case "overloaded": {
        const { target } = expression;
        const dictionaries = expression.dictionaries.map((dictionary) =>
          this.resolve(dictionary, environment.dictionaries),
        );
        if (target.kind === "global") return yield this.global(target.id, dictionaries);
        const [owner, ...own] = dictionaries;
        const { name } = target;
        if (!isComparison(name))
          return yield this.global(methodId(owner.id, name), [...owner.arguments, ...own]);
        return yield this.evaluate(
          lambdaOf(2, (args, out) => comparison(name, owner, args, out)),
          environment,
        );
      }
      default:
        if (!isAtom(expression)) throw new Error(`only the optimiser makes a ${expression.kind}`);
        return first;
    }
  }
}

class Thunk {
  private compute: (() => Steps) | null;
  private value: unknown;

  constructor(compute: () => Steps) {
    this.compute = compute;
  }

  *force(): Steps {
    if (this.compute) this.value = yield this.compute();
    this.compute = null;
    return this.value;
  }
}
