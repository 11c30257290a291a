import { getBatch } from "@/lib/api/batches";
import { listCauses } from "@/lib/api/causes";
import { decideMany, type DecisionKind } from "@/lib/api/decisions";
import { listDocuments, type DocumentFilter } from "@/lib/api/documents";
import { signBatch } from "@/lib/api/signing";
import { apiAs } from "./api";

export const [editor, lead, developer, admin] = [
  apiAs("editor"),
  apiAs("lead"),
  apiAs("developer"),
  apiAs("admin"),
];

export const picture = (id: string, url = `https://media.example.org/${encodeURIComponent(id)}.jpg`) => ({
  type: "image",
  id,
  title: `Picture ${id}`,
  url,
  migrate: true,
});

interface Parts {
  title?: string;
  text?: string;
  legacyId?: string;
  hero?: string;
  embeds?: string[];
  byline?: string;
  published?: number;
  media?: object[];
  authors?: object[];
}

/** A faultless article, unless its parts say otherwise. */
export const story = (id: string, parts: Parts = {}) => ({
  document: "migration.article",
  revision: "0.10",
  id,
  legacy_id: parts.legacyId ?? `old-${id}`,
  content: {
    title: parts.title ?? "The ferry returns",
    hero: parts.hero && { type: "image", id: parts.hero },
    body: [
      { type: "paragraph", html: parts.text ?? "The harbour board voted on Monday." },
      ...(parts.embeds ?? []).map((embedded) => ({
        type: "article",
        article: { type: "live", id: embedded },
      })),
    ],
  },
  metadata: { published: parts.published ?? 1431003600, authors: parts.byline && [{ id: parts.byline }] },
  objects: { media: parts.media, authors: parts.authors },
});

export const batchOf = (id: string) => lead(getBatch, { params: { id } });
export const countsOf = async (id: string) => (await batchOf(id)).counts;

export const rowsOf = async (filter: DocumentFilter) =>
  (await editor(listDocuments, { query: { ...filter, limit: 500 } })).documents;
export const idsOf = async (filter: DocumentFilter) => (await rowsOf(filter)).map((row) => row.articleId);
export const rowOf = async (batch: string, id: string) =>
  (await rowsOf({ batch, kind: "any" })).find((row) => row.articleId === id)!;

/** Without the notes. */
export const causesOf = async (batch?: string) =>
  (await developer(listCauses, { query: { batch } })).causes.filter(({ level }) => level !== "note");

export const decide = (id: string, decision: DecisionKind, articleIds?: string[]) =>
  editor(decideMany, {
    params: { id },
    body: articleIds ? { decision, articleIds } : { decision, filter: { state: "pending" } },
  });

export const sign = (id: string, acceptOpenGaps = false) =>
  lead(signBatch, { params: { id }, body: { acceptOpenGaps } });

export const exportOf = async (id: string) => (await lead.fetch(`/api/v1/batches/${id}/export`)).text();
export const exportedOf = async (id: string) =>
  (await exportOf(id))
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
