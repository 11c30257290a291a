interface Embedding {
  key: string;
  /** The keys of its sub-articles. Those outside the list are ignored. */
  embeds: readonly string[];
}

/** Keeps the given order, except that each sub-article moves ahead of the first article that embeds it. */
export function pushOrder<Item extends Embedding>(items: readonly Item[]): Item[] {
  const unplaced = new Map(items.map((item) => [item.key, item]));
  const ordered: Item[] = [];
  // An explicit stack, because a chain of sub-articles may be longer than the call stack.
  const stack: { item: Item; next: number }[] = [];
  const visit = (key: string): void => {
    const item = unplaced.get(key);
    if (item) stack.push({ item, next: 0 });
    unplaced.delete(key);
  };

  for (const { key } of items) {
    visit(key);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const embedded = top.item.embeds[top.next++];
      if (embedded !== undefined) {
        visit(embedded);
      } else {
        ordered.push(top.item);
        stack.pop();
      }
    }
  }
  return ordered;
}
