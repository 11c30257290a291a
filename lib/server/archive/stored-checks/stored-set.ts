import type { Analysis, KnownArticle, SetLookup } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { Prisma } from "@/lib/server/platform/db/client";
import { loadObjects, selectObjects, type HeldObject } from "./load-objects";

/** Answers look-ups from memory, and remembers those that it could not answer so that they can be loaded. */
class LookupCache<Value> {
  private readonly known = new Map<string, Value | null>();
  private readonly wanted = new Set<string>();

  get(key: string): Value | undefined {
    const value = this.known.get(key);
    if (value === undefined) this.wanted.add(key);
    return value ?? undefined;
  }

  has(key: string): boolean {
    return this.known.has(key);
  }

  set(key: string, value: Value | null): void {
    this.known.set(key, value);
    this.wanted.delete(key);
  }

  async fill(load: (keys: string[]) => Promise<Iterable<[string, Value]>>): Promise<void> {
    if (this.wanted.size === 0) return;
    const keys = [...this.wanted];
    const found = new Map(await load(keys));
    for (const key of keys) this.set(key, found.get(key) ?? null);
  }
}

/** The rules look things up synchronously, so the database is read ahead of them, a page at a time. */
export class StoredSet {
  readonly objects = new LookupCache<HeldObject>();
  readonly articles = new LookupCache<KnownArticle>();
  private readonly namesakes = new LookupCache<HeldObject>();

  constructor(private readonly tx: Sql) {}

  /** Asks for what a check of this document is sure to look up. */
  expect(analysis: Pick<Analysis, "references" | "definitions">): void {
    for (const { keys } of analysis.references) {
      for (const key of keys) (key.startsWith("article:") ? this.articles : this.objects).get(key);
    }
    for (const { key } of analysis.definitions) this.objects.get(key);
  }

  /** A view that notes each key looked up, and whether every answer was already loaded. */
  watch(): SetLookup & { keys: Set<string>; complete: boolean } {
    const look = <Value>(cache: LookupCache<Value>, key: string): Value | undefined => {
      view.keys.add(key);
      const value = cache.get(key);
      if (value === undefined && !cache.has(key)) view.complete = false;
      return value;
    };
    const view = {
      keys: new Set<string>(),
      complete: true,
      object: (key: string) => look(this.objects, key),
      namesake: (key: string) => look(this.namesakes, key),
      article: (key: string) => look(this.articles, key),
    };
    return view;
  }

  async load(): Promise<void> {
    await this.objects.fill(async (keys) => (await loadObjects(keys, this.tx)).map((o) => [o.key, o]));
    await this.articles.fill((keys) => this.loadArticles(keys));
    await this.namesakes.fill((keys) => this.loadNamesakes(keys));
  }

  private async loadArticles(keys: string[]): Promise<[string, KnownArticle][]> {
    const rows = await this.tx.$queryRaw<({ key: string } & KnownArticle)[]>`
      SELECT key, kind = 'stub' AS stub, embeds FROM document
      WHERE key = ANY(${keys}::text[]) AND standing = 'current'`;
    return rows.map((row) => [row.key, row]);
  }

  private async loadNamesakes(keys: string[]): Promise<[string, HeldObject][]> {
    const objects = await selectObjects(
      this.tx,
      Prisma.sql`name_key = ANY(${keys}::text[]) OR slug_key = ANY(${keys}::text[])
        ORDER BY priority DESC, length(path) DESC, path DESC`,
    );
    // The first definition comes last, so that it is the one left in the map.
    return objects.flatMap((object) =>
      [object.nameKey, object.slugKey].flatMap((key): [string, HeldObject][] => (key ? [[key, object]] : [])),
    );
  }
}
