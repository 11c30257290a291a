import { getBatch, listBatches } from "@/lib/api/batches";
import { getCause, listCauses } from "@/lib/api/causes";
import { decideOne } from "@/lib/api/decisions";
import { getDocumentView, getQueuePlace } from "@/lib/api/desk";
import {
  DocumentState,
  listDocuments,
  ListSort,
  type DocumentFilter,
  type DocumentRow,
} from "@/lib/api/documents";
import { listGaps } from "@/lib/api/gaps";
import { getReadiness } from "@/lib/api/signing";
import type { Random } from "@/scripts/bench/archive/random";
import type { Api } from "@/scripts/bench/galley";
import { timed } from "@/scripts/bench/measure";
import type { Survey } from "./survey-store";

export interface Call {
  name: string;
  isSearch?: boolean;
  /** Makes the call once, with new values around this document, and gives its time. */
  time(row: DocumentRow): Promise<number>;
}

/** What the console asks for, kind by kind. */
export function callsOf(api: Api, survey: Survey, random: Random): Call[] {
  const call = (name: string, work: (row: DocumentRow) => Promise<unknown>): Call => ({
    name,
    time: (row) => timed(() => work(row)),
  });
  /** On any page, forwards or backwards, in one batch or in all. */
  const list = (name: string, filter: (row: DocumentRow) => DocumentFilter): Call =>
    call(name, (row) => {
      const page = random.pick([{}, { after: row.id }, { before: row.id }]);
      const batch = random.chance(0.5) ? row.batchId : undefined;
      return api(listDocuments, { query: { ...filter(row), ...page, batch } });
    });
  const search = (name: string, words: (row: DocumentRow) => string, more?: () => DocumentFilter): Call => ({
    ...list(`search, ${name}`, (row) => ({ q: words(row), ...more?.() })),
    isSearch: true,
  });
  const day = (row: DocumentRow): string => (row.publishedAt ?? "2000-01-01").slice(0, 10);
  const someWords = (count: number): string => {
    const words = random.pick(survey.paragraphs);
    return Array.from({ length: count }, () => random.pick(words)).join(" ");
  };
  const phrase = (count: number): string => {
    const words = random.pick(survey.paragraphs);
    const first = random.between(0, Math.max(0, words.length - count));
    return `"${words.slice(first, first + count).join(" ")}"`;
  };
  const sorted = (): DocumentFilter => ({ sort: random.pick(ListSort.options) });
  const state = (): DocumentFilter["state"] =>
    random.pick([...DocumentState.options, "blocked", "lapsed"] as const);
  const cause = (): string => random.pick(survey.causes);
  const author = (): string => random.pick(survey.authors);
  const taxonomy = (): string => random.pick(survey.taxonomies);
  const another = (): DocumentFilter =>
    random.pick([{ state: state() }, { cause: cause() }, { author: author() }, { taxonomy: taxonomy() }]);

  async function decide({ id }: DocumentRow): Promise<number> {
    const { document, decision: seen } = await api(getDocumentView, { params: { id } });
    const decision = document.blocked || document.state === "approved" ? "request_changes" : "approve";
    const body = { decision, digest: document.digest, seenDecisionId: seen?.id ?? null } as const;
    return timed(() => api(decideOne, { params: { id }, body }));
  }

  return [
    list("list, no filter", () => ({})),
    list("list by state", () => ({ state: state() })),
    list("list by year", (row) => ({ year: Number(day(row).slice(0, 4)) })),
    list("list by dates", (row) => ({ from: `${day(row).slice(0, 8)}01`, to: day(row) })),
    list("list by assignee", () => ({ assignee: random.pick(["me", "nobody"]) })),
    list("list by comments", () => ({ comments: random.pick(["any", "none"] as const) })),
    list("sorted list", sorted),
    list("sorted list by state", () => ({ ...sorted(), state: state() })),
    list("sorted list by year", (row) => ({ ...sorted(), year: Number(day(row).slice(0, 4)) })),
    ...(survey.causes.length ? [list("list by cause", () => ({ cause: cause() }))] : []),
    ...(survey.authors.length ? [list("list by author", () => ({ author: author() }))] : []),
    ...(survey.taxonomies.length ? [list("list by taxonomy", () => ({ taxonomy: taxonomy() }))] : []),
    ...(survey.causes.length && survey.authors.length && survey.taxonomies.length
      ? [
          list("list by state and one more filter", () => ({
            state: state(),
            ...random.pick([{ cause: cause() }, { author: author() }, { taxonomy: taxonomy() }]),
          })),
          list("list by cause and taxonomy", () => ({ cause: cause(), taxonomy: taxonomy() })),
          search("a word and another filter", () => someWords(1), another),
          list("sorted list by one more filter", () => ({ ...sorted(), ...another() })),
          search(
            "a phrase and another filter, sorted",
            () => phrase(2),
            () => ({ ...sorted(), ...another() }),
          ),
          call("one cause", () => api(getCause, { query: { key: cause() } })),
        ]
      : []),
    call("batch list", () => api(listBatches, {})),
    call("batch page", (row) => api(getBatch, { params: { id: row.batchId } })),
    call("batch page, causes", (row) => api(listCauses, { query: { batch: row.batchId } })),
    call("batch page, can I sign?", (row) => api(getReadiness, { params: { id: row.batchId } })),
    call("gap board", () => api(listGaps, { query: {} })),
    call("an article", ({ id }) => api(getDocumentView, { params: { id } })),
    call("its place in the queue", ({ id, batchId }) =>
      api(getQueuePlace, { params: { id }, query: { batch: batchId, state: "pending" } }),
    ),
    { name: "a decision", time: decide },
    search("a word", () => someWords(1)),
    search("three words", () => someWords(3)),
    search("the commonest word", () => survey.commonestWord),
    search("one to three first letters", () => someWords(1).slice(0, random.between(1, 3))),
    search("a phrase of two to five words", () => phrase(random.between(2, 5))),
    search("a phrase of the commonest words", () => `"${random.pick(["of the", "in the", "the of the"])}"`),
    search("a byline", (row) => row.byline || "none"),
    search("an old address", (row) => `www.example.org/news/${row.articleId}`),
    search("a word, sorted", () => someWords(1), sorted),
    search("an id", (row) => random.pick([row.articleId, row.legacyId]) ?? "none"),
    search("no match", () => `${someWords(1)} zzqx${random.between(1, 1e6)}`),
  ];
}
