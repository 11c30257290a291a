import { setImmediate as breathe } from "node:timers/promises";
import { excerpt } from "@/lib/core/fixes/show-value";
import { comparePage, furnitureOf } from "@/lib/core/legacy-site/compare/compare-page";
import { whyUnmatched } from "@/lib/core/legacy-site/parts/choose-page";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import type { Json } from "@/lib/core/format/json";
import { PAGE_FACT, type PageDifference } from "@/lib/core/model/page-difference";
import type { Comparing, Comparison } from "@/lib/server/archive/legacy-site/page-work/steps";
import type { TwoThreads } from "@/lib/server/archive/legacy-site/page-work/two-threads";
import { LIVE_ARTICLE } from "@/lib/server/archive/legacy-site/store/matches";
import { setFacts } from "@/lib/server/archive/stored-checks/facts";
import { log } from "@/lib/server/platform/base/log";
import type { Bulk } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";
import type { Row } from "@/lib/server/platform/db/copy-binary";
import { overlap } from "@/lib/server/platform/db/overlap";
import { storable } from "@/lib/server/platform/db/storable";
import type { LoadedArticle } from "./load-articles";
import { findPage, withLikeliestPages } from "./match-articles";
import { inRound, type Round } from "./round";

const ARTICLES_AT_ONCE = 400;
const REASON = "It was compared with its saved page";

interface Result {
  id: number;
  match: Row;
  fingerprints: number[];
  differences: PageDifference[];
}

/** The rows of `document d` that wait to be compared. A batch that is still being read has its turn later. */
const waiting = ({ version }: Round): Prisma.Sql => Prisma.sql`${LIVE_ARTICLE}
  AND (SELECT status <> 'ingesting' FROM batch WHERE id = d.batch_id)
  AND NOT EXISTS (SELECT FROM saved_match WHERE document_id = d.id AND version = ${version})`;

type Group = { input: Comparing & { articles: LoadedArticle[] } };

async function* groupsOf(round: Round, model: SiteModel): AsyncGenerator<Group> {
  const furniture = furnitureOf(model, await db().savedFurniture.findMany());
  for (let after = 0; ;) {
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT d.id FROM document d WHERE d.id > ${after} AND ${waiting(round)} ORDER BY d.id LIMIT ${ARTICLES_AT_ONCE}`;
    if (rows.length === 0) return;
    after = rows.at(-1)?.id ?? after;
    const ids = rows.map(({ id }) => id);
    for await (const group of withLikeliestPages(ids, round.pattern))
      yield { input: { ...group, model, furniture } };
  }
}

/**
 * For an article whose likeliest page was not its own. A page that the comparison fails on counts as broken,
 * so that it does not hold up all the others.
 */
async function compareWithAny(
  article: LoadedArticle,
  { pages, model, furniture }: Comparing,
): Promise<Comparison | "broken" | null> {
  const choice = await findPage(article, pages, model);
  if (article.candidates.length > 0) await breathe();
  if (!choice) return null;
  const { pair, ...chosen } = choice;
  try {
    return { ...chosen, differences: comparePage(pair, model, furniture) };
  } catch (error) {
    log.error({ err: error, documentId: article.id }, "an article could not be compared with its page");
    return "broken";
  }
}

function resultOf(
  { id, batchId, values, candidates, broken }: LoadedArticle,
  found: Comparison | "broken" | null,
  { version }: Round,
): Result {
  const comparison: Partial<Comparison> = found === "broken" || !found ? {} : found;
  const { candidate, differences = [], fingerprints = [] } = comparison;
  const match = {
    document_id: id,
    batch_id: batchId,
    version,
    outcome:
      candidate?.method ??
      (broken || found === "broken" ? "broken_page" : whyUnmatched(values.url, candidates)),
    url: values.url?.slice(0, 2000) ?? null,
    file_id: candidate?.id ?? null,
    differences: differences.length,
  };
  return { id, match, differences, fingerprints };
}

async function* results(round: Round, model: SiteModel, threads: TwoThreads): AsyncGenerator<Result[]> {
  const page: Result[] = [];
  for await (const { input, output } of threads.map("compare", groupsOf(round, model))) {
    const articles: LoadedArticle[] = input.articles;
    for (const [at, article] of articles.entries())
      page.push(resultOf(article, output[at] ?? (await compareWithAny(article, input)), round));
    if (page.length >= ARTICLES_AT_ONCE) yield page.splice(0);
  }
  if (page.length > 0) yield page;
}

async function forget(bulk: Bulk, ids: number[]): Promise<void> {
  for (const table of ["saved_match", "saved_claim", "saved_difference"])
    await bulk.$executeRaw`DELETE FROM ${Prisma.raw(table)} WHERE document_id = ANY(${ids}::int[])`;
}

async function store(bulk: Bulk, page: Result[]): Promise<void> {
  await forget(
    bulk,
    page.map(({ id }) => id),
  );
  await bulk.copy(
    "saved_match",
    page.map(({ match }) => match),
  );
  await bulk.copy(
    "saved_claim",
    page.flatMap(({ id, fingerprints }) =>
      fingerprints.map((fingerprint) => ({ document_id: id, fingerprint })),
    ),
  );
  await bulk.copy(
    "saved_difference",
    page.flatMap(({ id, differences }) =>
      [...new Map(differences.map(({ signature, shown }) => [signature, shown]))].map(
        ([signature, shown]) => ({
          document_id: id,
          signature,
          label: storable(excerpt(shown)),
        }),
      ),
    ),
  );
  const facts = page.map(
    ({ id, differences }) => [id, differences.length > 0 ? (differences as Json) : null] as const,
  );
  await setFacts(bulk, PAGE_FACT, new Map(facts), REASON);
  await bulk.$executeRaw`UPDATE saved_site SET done = done + ${page.length}`;
}

/** Drops the matches of articles that were replaced or withdrawn, so that they claim no page. With `all`, every match. */
export async function dropMatches(round: Round, { all = false } = {}): Promise<void> {
  for (let after = 0; ;) {
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT d.id FROM saved_match m JOIN document d ON d.id = m.document_id
      WHERE m.document_id > ${after} AND (${all} OR NOT (${LIVE_ARTICLE})) ORDER BY m.document_id LIMIT 2000`;
    const ids = rows.map(({ id }) => id);
    if (ids.length === 0) return;
    after = Math.max(...ids);
    await inRound(round, async (bulk) => {
      await forget(bulk, ids);
      await setFacts(bulk, PAGE_FACT, new Map(ids.map((id) => [id, null])), REASON);
    });
  }
}

/** Matches and compares each article that has no result for this version of the site. */
export async function compareArticles(round: Round, model: SiteModel, threads: TwoThreads): Promise<void> {
  const [{ total = 0 } = {}] = await db().$queryRaw<{ total: number }[]>`
    SELECT count(*)::int AS total FROM document d WHERE ${waiting(round)}`;
  await inRound(round, (bulk) => bulk.$executeRaw`UPDATE saved_site SET done = 0, total = ${total}`);
  await overlap(results(round, model, threads), (page) =>
    inRound(round, (bulk) => store(bulk, page)).then(() => true),
  );
}
