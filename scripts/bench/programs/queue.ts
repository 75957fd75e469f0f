/** A binary heap, least priority first. */
export class Queue<Item> {
  private readonly entries: [priority: number, item: Item][] = [];

  push(entry: [priority: number, item: Item]): void {
    const { entries } = this;
    let index = entries.length;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (entries[parent][0] <= entry[0]) break;
      entries[index] = entries[parent];
      index = parent;
    }
    entries[index] = entry;
  }

  pop(): [priority: number, item: Item] | undefined {
    const { entries } = this;
    const least = entries[0];
    const last = entries.pop();
    if (!last || entries.length === 0) return last;
    let index = 0;
    for (let child = 1; child < entries.length; child = 2 * index + 1) {
      if (child + 1 < entries.length && entries[child + 1][0] < entries[child][0]) child++;
      if (last[0] <= entries[child][0]) break;
      entries[index] = entries[child];
      index = child;
    }
    entries[index] = last;
    return least;
  }
}
