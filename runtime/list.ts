/** A cell of a singly linked list. The methods are for JavaScript callers; compiled code uses only the fields. */
export class List<T> {
  head: T;
  tail: List<T>;

  constructor(head: T, tail: List<T>) {
    this.head = head;
    this.tail = tail;
  }

  [Symbol.iterator](): Iterator<T> {
    return elements(this);
  }

  toJSON(): T[] {
    return [...this];
  }
}

/** Also teaches `console.log` about lists: as a computed key in the class, that would defeat tree-shaking. */
function emptyList(): List<never> {
  Object.defineProperty(List.prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value: List.prototype.toJSON,
  });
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
