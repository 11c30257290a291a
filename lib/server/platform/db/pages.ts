export function* pagesOf<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** How much text is worked on at a time. An article with inline pictures can be a thousand times the usual size. */
export const PAGE_BYTES = 8_000_000;

export function* pagesBySize<Item>(
  items: Iterable<Item>,
  bytesOf: (item: Item) => number,
): Generator<Item[]> {
  let page: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    if (page.length > 0 && bytes + bytesOf(item) > PAGE_BYTES) {
      yield page;
      [page, bytes] = [[], 0];
    }
    page.push(item);
    bytes += bytesOf(item);
  }
  if (page.length > 0) yield page;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
