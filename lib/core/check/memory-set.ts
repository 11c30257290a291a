import { link } from "./link";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { sharedObject } from "./shared-object";
import { standingsOf, type Claimant } from "./standing";
import { findTwins, twinIdentity, type MarkedArticle } from "./twins";
import type {
  Analysis,
  Facts,
  Finding,
  Identity,
  KnownArticle,
  Policy,
  SharedObject,
  Unreadable,
  SetLookup,
} from "@/lib/core/model/types";

export interface FileLine {
  file: string;
  line: number;
}

export interface CheckedRecord<P extends FileLine> {
  fileLine: P;
  kind: "article" | "stub" | "unreadable";
  id: string | null;
  findings: Finding[];
}

export interface StoredRecord<P extends FileLine> {
  analysis: Analysis | Unreadable;
  fileLine: P;
}

/** Holds the records until all have been read. An array works, unless they are too many for the memory. */
export interface RecordStore<T> {
  /** Gives the new length. */
  push(item: T): number;
  at(position: number): T | undefined;
  entries(): Iterable<[number, T]>;
}

const OBJECTS_CACHED = 50_000;
/** A document with more objects than this keeps them in memory. Loading it again for each look-up would be slow. */
const LONG_LIST = 100;
const PLAIN_ARTICLE: KnownArticle = { stub: false, embeds: [] };

/** Checks records as one batch, with no database. The records go to the store; this keeps mostly their keys. */
export class MemorySet<P extends FileLine = FileLine> implements SetLookup {
  /** By key, the position of the first record that defines the object or claims the article. */
  private readonly definers = new Map<string, number>();
  private readonly claimants = new Map<string, number>();
  /** For an id that several documents have, the positions of them all. */
  private readonly sharedIds = new Map<string, number[]>();
  /** By legacy id, the position of the first article that has it, or of them all if several do. */
  private readonly legacyIds = new Map<string, number | number[]>();
  /** From a name or slug to the key of its first object. */
  private readonly namesakes = new Map<string, string>();
  /** Only stubs and articles with sub-articles. Any other is `PLAIN_ARTICLE`. */
  private readonly articles = new Map<string, KnownArticle>();
  private readonly cache = new Map<string, SharedObject>();
  private readonly resident = new Map<string, SharedObject>();
  private linking: { documentId: number; analysis: Analysis } | undefined;

  constructor(
    private readonly policy: Policy = DEFAULT_POLICY,
    private readonly store: RecordStore<StoredRecord<P>> = [],
  ) {}

  add(analysis: Analysis | Unreadable, fileLine: P): void {
    const documentId = this.store.push({ analysis, fileLine }) - 1;
    if (analysis.kind === "unreadable") return;
    this.claim(analysis, documentId);
    for (const definition of analysis.definitions) {
      const { key, nameKey, slugKey } = definition;
      if (this.definers.has(key)) continue;
      this.definers.set(key, documentId);
      if (analysis.definitions.length > LONG_LIST)
        this.resident.set(key, sharedObject(definition, documentId, null));
      if (nameKey !== null && !this.namesakes.has(nameKey)) this.namesakes.set(nameKey, key);
      if (slugKey !== null && !this.namesakes.has(slugKey)) this.namesakes.set(slugKey, key);
    }
  }

  private claim({ key, kind, legacyId, references }: Analysis, documentId: number): void {
    const first = this.claimants.get(key);
    if (first !== undefined) {
      const contest = this.sharedIds.get(key) ?? [first];
      contest.push(documentId);
      return void this.sharedIds.set(key, contest);
    }
    this.claimants.set(key, documentId);
    if (kind === "article" && legacyId !== null) {
      const earlier = this.legacyIds.get(legacyId);
      if (Array.isArray(earlier)) earlier.push(documentId);
      else this.legacyIds.set(legacyId, earlier === undefined ? documentId : [earlier, documentId]);
    }
    const embeds = references.filter(({ role }) => role === "sub-article").flatMap(({ keys }) => keys);
    if (kind === "stub" || embeds.length) this.articles.set(key, { stub: kind === "stub", embeds });
  }

  object(key: string): SharedObject | undefined {
    const documentId = this.definers.get(key);
    if (documentId === undefined) return undefined;
    const own = this.linking?.documentId === documentId ? this.linking.analysis : undefined;
    const cached = this.resident.get(key) ?? (own ? undefined : this.cache.get(key));
    if (cached) return cached;

    const analysis = own ?? this.store.at(documentId)?.analysis;
    if (!analysis || analysis.kind === "unreadable") return undefined;
    const definition = analysis.definitions.find((each) => each.key === key);
    const object = definition && sharedObject(definition, documentId, null);
    if (this.cache.size >= OBJECTS_CACHED) this.cache.clear();
    if (object && !own) this.cache.set(key, object);
    return object;
  }

  namesake(likeness: string): SharedObject | undefined {
    const key = this.namesakes.get(likeness);
    return key === undefined ? undefined : this.object(key);
  }

  article(key: string): KnownArticle | undefined {
    return this.articles.get(key) ?? (this.claimants.has(key) ? PLAIN_ARTICLE : undefined);
  }

  /** In the order of reading. Call it when all records have been added. */
  *results(factsOf?: (position: number) => Facts | undefined): Generator<CheckedRecord<P>> {
    const contested = this.contested();
    for (const [documentId, { analysis, fileLine }] of this.store.entries()) {
      if (analysis.kind === "unreadable") {
        yield { fileLine, kind: analysis.kind, id: null, findings: analysis.findings };
        continue;
      }
      const identity: Identity = contested.get(documentId) ?? {
        documentId,
        standing: "current",
        rival: null,
      };
      identity.facts = factsOf?.(documentId);
      this.linking = { documentId, analysis };
      const { findings } = link(analysis, identity, this, this.policy);
      yield { fileLine, kind: analysis.kind, id: analysis.id, findings };
    }
  }

  private claimantsAt(positions: number[]): (Claimant & MarkedArticle & { id: number; where: string })[] {
    return positions.flatMap((id) => {
      const record = this.store.at(id);
      if (!record || record.analysis.kind === "unreadable") return [];
      const { key, kind, legacyId, marks, sourceDigest } = record.analysis;
      const where = `line ${record.fileLine.line} of ${record.fileLine.file}`;
      return [{ id, batchId: "", key, stub: kind === "stub", legacyId, marks, sourceDigest, where }];
    });
  }

  /** The identities of the records that share an id or a legacy id. */
  private contested(): Map<number, Identity> {
    const identities = new Map<number, Identity>();
    for (const claims of this.sharedIds.values()) {
      for (const { row, standing, rival } of standingsOf(this.claimantsAt(claims)))
        identities.set(row.id, { documentId: row.id, standing, rival: rival?.where ?? null });
    }
    for (const positions of this.legacyIds.values()) {
      if (!Array.isArray(positions)) continue;
      const rows = this.claimantsAt(positions);
      const twins = findTwins(rows);
      for (const row of rows) {
        const others = twinIdentity(twins, row, ({ where }) => where);
        identities.set(row.id, { documentId: row.id, standing: "current", rival: null, ...others });
      }
    }
    return identities;
  }
}
