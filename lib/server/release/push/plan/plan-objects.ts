import type { Listed, Plan } from "@/lib/api/push";
import { idOfKey } from "@/lib/core/format/keys";
import { CatalogueItem } from "@/lib/grafly/catalogue/item";
import { db } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

const EXAMPLES = 20;

type Concern = "changedObjects" | "deadMedia" | "respelt" | "doubtful";

interface ObjectPlan extends Pick<Plan, Concern | "matched"> {
  create: Omit<Plan["create"], "articles" | "stubs">;
  already: number;
}

interface Group {
  fate: Concern | "already" | "matched" | "new";
  family: string;
  count: number;
  keys: string[];
}

function groupObjects(signatureId: number, targetId: string): Promise<Group[]> {
  return db().$queryRaw`
    SELECT CASE
        WHEN d.digest = md5(o.json) THEN 'already'
        WHEN d.digest IS NOT NULL THEN 'changedObjects'
        WHEN m.state = 'matched' THEN CASE WHEN m.respelt THEN 'respelt' ELSE 'matched' END
        WHEN m.state = 'doubtful' THEN 'doubtful'
        WHEN o.key IN (SELECT key FROM shared_object WHERE dead_reason IS NOT NULL) THEN 'deadMedia'
        ELSE 'new' END AS fate,
      left(o.key, 5) AS family, count(*)::int AS count, (array_agg(o.key))[1:${EXAMPLES}::int] AS keys
    FROM signed_object o
    LEFT JOIN LATERAL (SELECT * FROM delivered_object WHERE target_id = ${targetId} AND key = o.key LIMIT 1) d ON true
    LEFT JOIN LATERAL (SELECT * FROM catalogue_match WHERE target_id = ${targetId} AND key = o.key LIMIT 1) m ON true
    WHERE o.signature_id = ${signatureId} GROUP BY 1, 2`;
}

async function list(groups: Group[], concern: Concern, targetId: string): Promise<Listed> {
  const own = groups.filter(({ fate }) => fate === concern);
  const keys = own.flatMap((group) => group.keys).slice(0, EXAMPLES);
  const rows = await db().$queryRaw<
    { key: string; label: string | null; dead: string | null; item: string | null }[]
  >`
    SELECT k.key, o.label, o.dead_reason AS dead, i.json AS item
    FROM unnest(${keys}::text[]) k(key)
    LEFT JOIN shared_object o ON o.key = k.key
    LEFT JOIN catalogue_match m ON m.target_id = ${targetId} AND m.key = k.key
    LEFT JOIN catalogue_item i
      ON (i.target_id, i.kind, i.id) = (m.target_id, m.kind, coalesce(m.item_id, m.candidate_ids[1]))
    ORDER BY o.label`;
  return {
    count: own.reduce((sum, { count }) => sum + count, 0),
    examples: rows.map(({ key, label, dead, item }) => {
      const {
        name = "",
        slug,
        cssClass,
        tagType,
      }: Partial<CatalogueItem> = item ? parseStored(CatalogueItem, item) : {};
      const handles = [slug, cssClass, tagType].filter(Boolean).join(", ");
      const theirs = `“${name}”${handles && ` (${handles})`}`;
      const details = {
        changedObjects: "The target keeps the version that it has.",
        deadMedia: dead ?? "",
        respelt: `Goes out as ${theirs}.`,
        doubtful: `May be ${theirs}.`,
      };
      return { documentId: null, title: label || idOfKey(key), detail: details[concern] };
    }),
  };
}

export async function planObjects(signatureId: number, targetId: string): Promise<ObjectPlan> {
  const groups = await groupObjects(signatureId, targetId);
  const count = (fates: Group["fate"][], family?: string): number =>
    groups
      .filter((group) => fates.includes(group.fate) && (family ?? group.family).startsWith(group.family))
      .reduce((sum, group) => sum + group.count, 0);
  const created = (family: string): number => count(["new", "doubtful", "deadMedia"], family);
  return {
    create: { authors: created("author"), media: created("media"), taxonomies: created("taxonomy") },
    already: count(["already", "changedObjects"]),
    matched: count(["matched", "respelt"]),
    changedObjects: await list(groups, "changedObjects", targetId),
    deadMedia: await list(groups, "deadMedia", targetId),
    respelt: await list(groups, "respelt", targetId),
    doubtful: await list(groups, "doubtful", targetId),
  };
}
