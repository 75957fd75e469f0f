/** Tells the runtime how an export or a foreign call orders each of its key types. */
import type * as es from "estree";
import type { GlobalId } from "../../resolve/symbols.ts";
import { array, call, declareFunction, literal, object, property, returns } from "../builders.ts";
import type { Linker } from "../linker.ts";
import type { KeyType, KeyTypes } from "./key-types.ts";
import { parameter, type Shapes, type ShapeScope } from "./shapes.ts";

export class KeyOrders {
  readonly declarations: es.Statement[] = [];
  readonly keys: KeyTypes;
  private readonly shapes: Shapes;
  private readonly linker: Linker;
  private readonly lists = new Map<string, es.Identifier>();
  private readonly adapters = new Map<GlobalId, es.Identifier>();

  constructor(keys: KeyTypes, shapes: Shapes, linker: Linker) {
    this.keys = keys;
    this.shapes = shapes;
    this.linker = linker;
  }

  /** A function that lists the orders, unless there are none. */
  listOf(found: readonly KeyType[], scope: ShapeScope): es.Identifier | undefined {
    const ordered = found.filter(({ comparer }) => this.keys.compared.has(comparer));
    if (ordered.length === 0) return undefined;
    const list = array(ordered.map((key) => this.orderOf(key, scope)));
    const text = JSON.stringify(list);
    const known = this.lists.get(text);
    if (known) return known;
    const name = this.linker.fresh("keys$order");
    this.lists.set(text, name);
    this.declarations.push(declareFunction(name, [], [returns(list)]));
    return name;
  }

  private orderOf({ type, comparer, isFree }: KeyType, scope: ShapeScope): es.Expression {
    const id = isFree ? [] : [property("id", literal(this.keys.orderId()))];
    return object([
      property("key", this.shapes.of(type, scope)),
      property("compare", this.ofTwo(comparer)),
      ...id,
    ]);
  }

  /** The comparer as a function that takes both keys at once. */
  private ofTwo(comparer: GlobalId): es.Identifier {
    const { linker } = this;
    const target = linker.global(comparer);
    const arity = linker.arity(comparer);
    const known = arity === 2 ? target : this.adapters.get(comparer);
    if (known) return known;
    const name = linker.fresh(`${target.name}$both`);
    const [a, b] = [parameter(0), parameter(1)];
    this.adapters.set(comparer, name);
    this.declarations.push(declareFunction(name, [a, b], [returns(call(call(target, [a]), [b]))]));
    return name;
  }
}
