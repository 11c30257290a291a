import type { Analysis } from "@/lib/core/model/types";
import { Kinship } from "@/lib/core/revisions/kinship";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";
import type { Relative } from "./load-family";
import type { Located, Ranking } from "./rank-documents";

/** A document from which another takes changes: those of all its fixes, of its edits and replacements, or of one fix. */
export interface FixSource {
  targetId: number;
  sourceId: number;
  takes: "fixes" | "edits" | number;
}

type Page = Ranking<Located & { analysis: Analysis }>;

function editedRelatives({ ranked, family }: Page): FixSource[] {
  if (!family.rows.some(({ edited }) => edited)) return [];
  const kinship = new Kinship(family.rows, family.answers);
  return ranked.flatMap(({ id, identity: { standing, twin } }) => {
    const row = kinship.row(id);
    if (!row || standing === "superseded" || standing === "repeat") return [];
    const isSame = (other: Relative): boolean => {
      const rival = kinship.row(other.rivalId);
      if (rival) return kinship.sameCopy(row, other, rival);
      // A twin waits for the answer: it may be a different article.
      return (!twin || other.key === row.key) && kinship.sameArticle(row, other);
    };
    const relatives = kinship.familyOf(row).filter((other) => other.edited && other !== row && isSame(other));
    return relatives
      .reverse()
      .map((other): FixSource => ({ targetId: id, sourceId: other.id, takes: "edits" }));
  });
}

interface ObjectEdit {
  fixId: number;
  key: string;
  sourceId: number;
  holderId: number | null;
  priority: number | null;
}

/** An edit of a shared object goes to the document whose definition is about to win. */
async function editedObjects(tx: Sql, { ranked, displaced }: Page): Promise<FixSource[]> {
  const keys = ranked.flatMap(({ analysis }) => analysis.definitions.map(({ key }) => key));
  if (keys.length === 0) return [];
  // People make these by hand, so there are far fewer of them than objects in a page.
  const edited = await tx.$queryRaw<{ key: string }[]>`
    SELECT DISTINCT object_key AS key FROM fix WHERE object_key IS NOT NULL AND undone_at IS NULL`;
  const defined = new Set(edited.length > 0 ? keys : []);
  const wanted = new Set(edited.map(({ key }) => key).filter((key) => defined.has(key)));
  if (wanted.size === 0) return [];
  const edits = await tx.$queryRaw<ObjectEdit[]>`
    SELECT DISTINCT f.id AS "fixId", f.object_key AS key, c.document_id AS "sourceId",
      o.document_id AS "holderId", o.priority
    FROM fix f JOIN change c ON c.fix_id = f.id LEFT JOIN shared_object o ON o.key = f.object_key
    WHERE f.object_key = ANY(${[...wanted]}::text[]) AND f.undone_at IS NULL ORDER BY 1, 3 DESC`;

  const best = new Map<string, { id: number; priority: number }>();
  for (const { id, priority, identity, analysis } of ranked) {
    if (identity.standing === "repeat") continue;
    for (const { key } of analysis.definitions) {
      if (wanted.has(key) && priority < (best.get(key)?.priority ?? Infinity))
        best.set(key, { id, priority });
    }
  }
  const yielding = new Set<number | null>([...ranked, ...displaced].map(({ id }) => id));
  return edits.flatMap(({ fixId, key, sourceId, holderId, priority }) => {
    const claim = best.get(key);
    const wins = claim && (claim.priority < (priority ?? Infinity) || yielding.has(holderId));
    return wins && claim.id !== sourceId ? [{ targetId: claim.id, sourceId, takes: fixId }] : [];
  });
}

/**
 * By document, where it takes changes from, best first. A record that is `arriving` takes every fix of the
 * revision that it replaces. Any record takes the edits that were made on any other record of its article.
 */
export async function findFixSources(
  tx: Sql,
  page: Page,
  arriving: boolean,
): Promise<Map<number, FixSource[]>> {
  const replaced = page.ranked.flatMap(({ id, previous }): FixSource[] =>
    arriving && previous ? [{ targetId: id, sourceId: previous.id, takes: "fixes" }] : [],
  );
  const sources = replaced.concat(editedRelatives(page), await editedObjects(tx, page));
  return groupBy(sources, ({ targetId }) => targetId);
}
