// One object for each type, whichever module asks, so that all modules share what is remembered at that type.

type Trie = Map<unknown, unknown>;

const interned = /* @__PURE__ */ new WeakMap<object, Trie>();

/** The same object whenever the keys are the same. */
export function tokenFor(...keys: [owner: object, ...unknown[]]): Trie {
  let node = interned as Trie;
  for (const key of keys) {
    if (!node.has(key)) node.set(key, new Map());
    node = node.get(key) as Trie;
  }
  return node;
}

export function intern<Made>(owner: object, keys: readonly unknown[], make: () => Made): Made {
  const node = tokenFor(owner, ...keys);
  // No key is the node itself, so what is made can be kept there.
  if (!node.has(node)) node.set(node, make());
  return node.get(node) as Made;
}

/** A type may have both a shape and a plain check. Their token is the same, and lets them share a list's memory. */
export interface Tokened {
  readonly token?: object;
}

export const tokenOf = (type: Tokened): object => type.token ?? type;

export const recordToken = (labels: string[], fields: readonly Tokened[]): object =>
  tokenFor(Object, ...labels, ...fields.map(tokenOf));

export const tupleToken = (items: readonly Tokened[]): object => tokenFor(Array, ...items.map(tokenOf));

/** Coal's form of each list that has crossed with this type of element. It is the token of the list's type too. */
export const knownLists = (element: Tokened): WeakMap<object, unknown> =>
  intern(knownLists, [tokenOf(element)], () => new WeakMap());
