import { link } from "./link";
import { DEFAULT_POLICY } from "./policy";
import { standingsOf } from "./standing";
import type {
  Analysis,
  Finding,
  Identity,
  KnownArticle,
  Policy,
  SharedObject,
  Unreadable,
  World,
} from "./types";

export interface Place {
  file: string;
  line: number;
}

export interface CheckedRecord<P extends Place> {
  place: P;
  kind: "article" | "stub" | "unreadable";
  id: string | null;
  findings: Finding[];
}

/** Checks records as one batch, with no database. It keeps their objects and findings, but not their text. */
export class MemorySet<P extends Place = Place> implements World {
  private readonly policy: Policy;
  private readonly records: { analysis: Analysis | Unreadable; place: P }[] = [];
  private readonly objects = new Map<string, SharedObject>();
  private readonly namesakes = new Map<string, SharedObject>();
  /** By article key, the positions of the records that claim it. */
  private readonly claims = new Map<string, number[]>();

  constructor(policy: Policy = DEFAULT_POLICY) {
    this.policy = policy;
  }

  add(analysis: Analysis | Unreadable, place: P): void {
    const documentId = this.records.length;
    if (analysis.kind === "unreadable") {
      this.records.push({ analysis, place });
      return;
    }
    this.records.push({ analysis: { ...analysis, body: "" }, place });
    const claims = this.claims.get(analysis.key);
    if (claims) claims.push(documentId);
    else this.claims.set(analysis.key, [documentId]);
    for (const definition of analysis.definitions) {
      if (this.objects.has(definition.key)) continue;
      const object = { ...definition, documentId, deadReason: null };
      this.objects.set(object.key, object);
      for (const key of [object.nameKey, object.slugKey]) {
        if (key !== null && !this.namesakes.has(key)) this.namesakes.set(key, object);
      }
    }
  }

  object(key: string): SharedObject | undefined {
    return this.objects.get(key);
  }

  namesake(key: string): SharedObject | undefined {
    return this.namesakes.get(key);
  }

  article(key: string): KnownArticle | undefined {
    const analysis = this.records[this.claims.get(key)?.[0] ?? -1]?.analysis;
    if (!analysis || analysis.kind === "unreadable") return undefined;
    const embeds = analysis.references.flatMap(({ role, keys }) => (role === "sub-article" ? keys : []));
    return { stub: analysis.kind === "stub", embeds };
  }

  /** In the order of reading. Call it when all records have been added. */
  *verdicts(): Generator<CheckedRecord<P>> {
    const contested = this.contested();
    for (const [documentId, { analysis, place }] of this.records.entries()) {
      if (analysis.kind === "unreadable") {
        yield { place, kind: analysis.kind, id: null, findings: analysis.findings };
        continue;
      }
      const identity = contested.get(documentId) ?? { documentId, standing: "current", rival: null };
      const { findings } = link(analysis, identity, this, this.policy);
      yield { place, kind: analysis.kind, id: analysis.id, findings };
    }
  }

  /** The identities of the records that share an id. */
  private contested(): Map<number, Identity> {
    const identities = new Map<number, Identity>();
    for (const claims of this.claims.values()) {
      if (claims.length === 1) continue;
      const rows = claims.flatMap((documentId) => {
        const record = this.records[documentId];
        if (!record || record.analysis.kind === "unreadable") return [];
        const { legacyId, sourceDigest } = record.analysis;
        return [{ documentId, batchId: "", legacyId, sourceDigest, place: record.place }];
      });
      for (const { row, standing, rival } of standingsOf(rows)) {
        const where = rival ? `line ${rival.place.line} of ${rival.place.file}` : null;
        identities.set(row.documentId, { documentId: row.documentId, standing, rival: where });
      }
    }
    return identities;
  }
}
