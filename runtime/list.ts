/** A cell of a singly linked list. Compiled code uses only the fields; `emptyList` adds methods for JavaScript. */
export class List<T> {
  head: T;
  tail: List<T>;
  declare [Symbol.iterator]: () => Iterator<T>;

  constructor(head: T, tail: List<T>) {
    this.head = head;
    this.tail = tail;
  }
}

/** Lets JavaScript iterate a class's values, and has `JSON.stringify` and `console.log` write them as arrays. */
export function showElements<Value>(
  type: new (...fields: never[]) => Value,
  elementsOf: (value: Value) => Iterator<unknown>,
): unknown {
  const define = (key: PropertyKey, value: unknown): unknown =>
    Object.defineProperty(type.prototype, key, { value });
  function toArray(this: Iterable<unknown>): unknown[] {
    return [...this];
  }
  define(Symbol.iterator, function (this: Value) {
    return elementsOf(this);
  });
  define("toJSON", toArray);
  define(Symbol.for("nodejs.util.inspect.custom"), toArray);
  return type;
}

/** As a statement of the module, the call of `showElements` would defeat tree-shaking. */
function emptyList(): List<never> {
  showElements(List, elements);
  return new List(undefined as never, undefined as never);
}

/** The empty list, recognised by identity. Its fields are never read. */
export const nil: List<never> = /* @__PURE__ */ emptyList();

function* elements<T>(list: List<T>): Generator<T> {
  for (let rest = list; rest !== nil; rest = rest.tail) yield rest.head;
}

export function listOf<T>(items: readonly T[], tail: List<T> = nil): List<T> {
  let list = tail;
  for (let index = items.length - 1; index >= 0; index--) list = new List(items[index], list);
  return list;
}

/** `++`. A primitive because the compiler emits it for the operator. */
export function listAppend<T>(front: List<T>, back: List<T>): List<T> {
  if (front === nil) return back;
  if (back === nil) return front;
  const first = new List(front.head, back);
  let last = first;
  for (let rest = front.tail; rest !== nil; rest = rest.tail) last = last.tail = new List(rest.head, back);
  return first;
}
