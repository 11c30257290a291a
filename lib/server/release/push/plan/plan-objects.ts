import type { Listed, Plan } from "@/lib/api/push";
import { idOfKey } from "@/lib/core/format/keys";
import { CatalogueItem } from "@/lib/grafly/catalogue/item";
import { db } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { objectFates, type ObjectFate } from "./object-fates";

const EXAMPLES = 20;

type Concern = "changedObjects" | "deadMedia" | "respelt" | "doubtful";

interface ObjectPlan extends Pick<Plan, Concern | "matched" | "outdatedObjects"> {
  create: Omit<Plan["create"], "articles" | "stubs">;
  already: number;
}

interface Group {
  fate: ObjectFate;
  outdated: boolean;
  family: string;
  count: number;
  keys: string[];
}

function groupObjects(signatureId: number, targetId: string): Promise<Group[]> {
  return db().$queryRaw`
    SELECT fate, outdated, left(key, 5) AS family, count(*)::int AS count, (array_agg(key))[1:${EXAMPLES}::int] AS keys
    FROM (${objectFates(signatureId, targetId)}) objects GROUP BY 1, 2, 3 ORDER BY outdated DESC`;
}

/** Why a correction to these objects will not reach the target, if that is so. */
function whyUncorrected({ fate, outdated }: Group): string | undefined {
  if (outdated)
    return "It was corrected after signing. This push sends it as it was signed, without the correction.";
  if (fate === "notResent") return "The target keeps the version that it has.";
  if (fate === "stranded")
    return "The articles that use it are on the target already, so none carries it there.";
  return undefined;
}

async function list(groups: Group[], concern: Concern, targetId: string): Promise<Listed> {
  const own = groups.filter((group) =>
    concern === "changedObjects" ? whyUncorrected(group) : group.fate === concern,
  );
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
      const group = own.find((candidate) => candidate.keys.includes(key));
      const details = {
        changedObjects: (group && whyUncorrected(group)) ?? "",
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
    already: count(["already", "notResent"]),
    matched: count(["matched", "respelt"]),
    changedObjects: await list(groups, "changedObjects", targetId),
    outdatedObjects: groups.reduce((sum, group) => sum + (group.outdated ? group.count : 0), 0),
    deadMedia: await list(groups, "deadMedia", targetId),
    respelt: await list(groups, "respelt", targetId),
    doubtful: await list(groups, "doubtful", targetId),
  };
}
