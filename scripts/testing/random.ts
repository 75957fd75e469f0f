/** Choices drawn from one of fast-check's generators. */
import fc from "fast-check";

export class Choices {
  private readonly random: fc.Random;

  constructor(random: fc.Random) {
    this.random = random;
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return this.random.nextInt(low, high);
  }

  chance(percent: number): boolean {
    return this.between(0, 99) < percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** Runs one of the options. */
  oneOf<Item>(...options: (() => Item)[]): Item {
    return this.pick(options)();
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result: Item[] = [];
    for (const item of items) result.splice(this.between(0, result.length), 0, item);
    return result;
  }

  several<Item>(low: number, high: number, make: (index: number) => Item): Item[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }
}

/** An arbitrary that is written as a procedure. `smaller` lists the values to try in place of a failing one. */
export function arbitraryOf<Value>(
  make: (choices: Choices) => Value,
  smaller: (value: Value) => IterableIterator<Value>,
): fc.Arbitrary<Value> {
  return new (class extends fc.Arbitrary<Value> {
    generate(random: fc.Random): fc.Value<Value> {
      return new fc.Value(make(new Choices(random)), null);
    }

    canShrinkWithoutContext(value: unknown): value is Value {
      return value !== undefined;
    }

    shrink(value: Value): fc.Stream<fc.Value<Value>> {
      return fc.stream(smaller(value)).map((next) => new fc.Value(next, null));
    }
  })();
}
