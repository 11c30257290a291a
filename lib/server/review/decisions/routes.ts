import * as api from "@/lib/api/decisions";
import * as revisions from "@/lib/api/revisions";
import { filterSql } from "@/lib/server/archive/documents/filter-sql";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { route, type Route } from "@/lib/server/platform/http/route";
import { answerIdentity } from "./answer-identity";
import { decideMany } from "./decide-many";
import { decideOne } from "./decide-one";
import { findRival } from "./find-rival";
import { decideGoneArticles, listGoneArticles } from "./gone-articles";
import { listObjections } from "./list-objections";
import { listStrandedEdits, markStrandedEditsSeen } from "./see-stranded-edits";
import { undoDecision } from "./undo-decision";

export const decisionsRoutes: Route[] = [
  route(api.decideMany, ({ actor, params, body }) => decideMany(actor, params.id, body)),
  route(api.decideOne, ({ actor, params, body }) => decideOne(actor, params.id, body)),
  route(api.undoDecision, ({ actor, params }) => undoDecision(actor, params.id)),
  route(api.listObjections, async ({ actor, query: { documents, ...filter } }) => {
    const selection = documents
      ? Prisma.sql`d.id = ANY(${documents.split(",").map(Number)}::int[])`
      : await filterSql(filter, actor);
    return { objections: await listObjections(db(), selection) };
  }),
  route(revisions.getRival, async ({ params }) => ({ rival: await findRival(params.id) })),
  route(revisions.answerIdentity, ({ actor, params, body }) => answerIdentity(actor, params.id, body)),
  route(revisions.listStrandedEdits, async ({ params }) => ({ edits: await listStrandedEdits(params.id) })),
  route(revisions.markStrandedEditsSeen, async ({ actor, params, body }) => {
    await markStrandedEditsSeen(actor, params.id, body.fixIds);
    return { ok: true };
  }),
  route(revisions.listGoneArticles, ({ params, query }) => listGoneArticles(params.id, query.after)),
  route(revisions.decideGoneArticles, ({ actor, params, body }) =>
    decideGoneArticles(actor, params.id, body),
  ),
];
