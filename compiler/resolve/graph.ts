/** Graph walks that use no recursion, so that a chain of any length is safe. */

export type Successors<Node> = (node: Node) => Iterable<Node>;

interface Visit<Node> {
  readonly node: Node;
  readonly index: number;
  readonly successors: Iterator<Node>;
  lowest: number;
}

/** Strongly connected components, each after those that it reaches (Tarjan, 1972). */
export function components<Node>(nodes: Iterable<Node>, successors: Successors<Node>): Node[][] {
  const found: Node[][] = [];
  const indexes = new Map<Node, number>();
  const open: Node[] = [];
  const path: Visit<Node>[] = [];
  const enter = (node: Node): void => {
    const index = open.push(node) - 1;
    indexes.set(node, index);
    path.push({ node, index, lowest: index, successors: successors(node)[Symbol.iterator]() });
  };
  for (const root of nodes) {
    if (!indexes.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      const next = visit.successors.next();
      if (!next.done) {
        const index = indexes.get(next.value);
        if (index === undefined) enter(next.value);
        else visit.lowest = Math.min(visit.lowest, index);
        continue;
      }
      path.pop();
      if (visit.lowest < visit.index) {
        const caller = path[path.length - 1];
        caller.lowest = Math.min(caller.lowest, visit.lowest);
        continue;
      }
      const component = open.splice(visit.index);
      for (const node of component) indexes.set(node, Infinity);
      found.push(component);
    }
  }
  return found;
}

/** A shortest path that stays `within` a set, with both its ends, or null. It takes at least one step. */
export function shortestPath<Node>(
  from: Node,
  to: Node,
  within: ReadonlySet<Node>,
  successors: Successors<Node>,
): Node[] | null {
  const paths = new Map<Node, Node | null>([[from, null]]);
  for (const node of paths.keys()) {
    for (const next of successors(node)) {
      if (next === to) {
        const path = [to];
        for (let at: Node | null = node; at !== null; at = paths.get(at) ?? null) path.push(at);
        return path.reverse();
      }
      if (within.has(next) && !paths.has(next)) paths.set(next, node);
    }
  }
  return null;
}
