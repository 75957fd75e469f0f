export function indexesWhere<Item>(items: readonly Item[], test: (item: Item) => boolean): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < items.length; index++) if (test(items[index])) indexes.push(index);
  return indexes;
}
