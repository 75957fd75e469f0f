import type { reuse } from "./copies.ts";
import { holds } from "./forms.ts";
import { intern } from "./interning.ts";
import { at, type Place } from "./place.ts";
import { mismatch } from "./refusals.ts";
import { differs, isInert, isObject, isVariable, Memory, type Shape } from "./shape.ts";
import { fixedLayout, readFields } from "./structures.ts";
import { finish, Parts, type Layout } from "./walk.ts";

type Make = (...fields: unknown[]) => object;
type Class = abstract new (...fields: never[]) => unknown;

/** A constructor's name, and then its one value, or else its function, its class and its fields. */
type Constructor = readonly [tag: string, made: unknown, type?: Class, ...fields: Shape[]];

interface DataOptions {
  /** Whatever its arguments, the type holds a char, a function or an action. */
  readonly differs?: boolean;
  /**
   * Given for a flat type, which holds no list, codata or other data except through its arguments. Its values
   * cross as tuples do, and a bundle with no such type can leave that code out.
   */
  readonly reuse?: typeof reuse;
  /** The constructors that are not exported, which a plain object cannot stand for. */
  readonly hidden?: readonly string[];
}

interface Variant {
  readonly made: unknown;
  readonly type: Class | undefined;
  readonly isHidden: boolean;
  readonly labels: string[];
  readonly fields: Shape[];
  readonly layout: Layout;
}

function variantOf([tag, made, type, ...fields]: Constructor, { hidden, reuse }: DataOptions): Variant {
  const labels = fields.map((_, index) => `_${index}`);
  const make = (values: unknown[]): object => (made as Make)(...values);
  const copy = reuse?.({
    make,
    isAlike: (known, values) => known.tag === tag && holds(known, labels, values),
  });
  const build: Layout["build"] = (parts, isEntering, onlyIn) => {
    if (!parts.hasChanged && parts.source instanceof (type as Class)) return parts.source;
    return copy ? copy(parts, isEntering, onlyIn) : make(parts.values);
  };
  const isHidden = hidden?.includes(tag) === true;
  return { made, type, isHidden, labels, fields, layout: fixedLayout(fields, build, labels) };
}

function refuseData(name: string, variants: Map<unknown, Variant>, value: unknown, place: Place): never {
  const tags = [...variants].filter(([, { isHidden }]) => !isHidden).map(([tag]) => `"${tag}"`);
  if (tags.length === 0) return mismatch(place, `a value of the opaque type ${name}, made by Coal`, value);
  if (isObject(value) && "tag" in value)
    return mismatch(at(place, "tag"), `a constructor of ${name} (${tags.join(", ")})`, value.tag);
  return mismatch(place, `a value of type ${name} (an object whose tag is ${tags.join(" or ")})`, value);
}

/** `identity` is the type's first constructor. The constructors are described late, as they may lead back here. */
export function dataShape(
  name: string,
  identity: object,
  typeArguments: Shape[],
  describe: () => Constructor[],
  options: DataOptions = {},
): Shape {
  return intern(identity, typeArguments, () => {
    const memory = new Memory();
    const isFlat = options.reuse !== undefined;
    const isConverted = options.differs === true || typeArguments.some(differs);
    const isKnownByClass = !isConverted && typeArguments.every(isVariable);
    let described: Map<unknown, Variant> | undefined;
    const variants = (): Map<unknown, Variant> =>
      (described ??= new Map(describe().map((each) => [each[0], variantOf(each, options)])));

    function partsOf(value: Record<string, unknown>, { labels, layout }: Variant, place: Place): Parts {
      const values = labels.map((label) => value[label]);
      return new Parts(shape, layout, value, place, values, isFlat ? undefined : memory);
    }

    const shape: Shape = {
      differs: isConverted,
      isInert: isKnownByClass || (!isConverted && isFlat && typeArguments.every(isInert)),
      finish,
      enter(value, place) {
        const variant = isObject(value) ? variants().get(value.tag) : undefined;
        if (!isObject(value) || !variant) return refuseData(name, variants(), value, place);
        const { made, type, labels, fields, layout } = variant;
        if (!type && value === made) return value;
        if (type && value instanceof type)
          return isKnownByClass ? value : (memory.entered.get(value) ?? partsOf(value, variant, place));
        if (variant.isHidden) return refuseData(name, variants(), value, place);
        return type ? new Parts(shape, layout, value, place, readFields(value, labels, fields, place)) : made;
      },
      leave(value: Record<string, unknown>, place) {
        // A flat value is opened, so that the list in a `Some` is remembered in its own right.
        if (!isConverted && !isFlat) return memory.vouchFor(value);
        const variant = variants().get(value.tag) as Variant;
        return variant.type ? (memory.left.get(value) ?? partsOf(value, variant, place)) : value;
      },
    };
    return shape;
  });
}
