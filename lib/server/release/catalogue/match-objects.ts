import { asText, parseJsonObject } from "@/lib/core/format/json";
import { authorKey, taxonomyKey } from "@/lib/core/format/keys";
import { MatchKind, type CatalogueItem } from "@/lib/grafly/catalogue/item";
import { matcher, matchKey, type Match } from "@/lib/grafly/catalogue/matcher";
import { respell } from "@/lib/grafly/catalogue/respell";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { pagesOf } from "@/lib/server/platform/db/pages";
import { storable } from "@/lib/server/platform/db/storable";
import { lockCatalogue, refoldItems, storedItems } from "@/lib/server/release/targets/catalogue-items";

const PAGE = 2000;

interface Stale {
  key: string;
  json: string;
  digest: string;
  state: string | null;
  itemId: string | null;
  decidedBy: string | null;
}

/** The objects to match again: new ones, changed ones, and all of them if the catalogue has changed. */
function staleObjects(tx: Tx, targetId: string, kind: MatchKind): Promise<Stale[]> {
  const prefix = kind === "author" ? authorKey("") : taxonomyKey(kind, "");
  return tx.$queryRaw`
    SELECT o.key, o.json, md5(o.json) AS digest, m.state, m.item_id AS "itemId", m.decided_by AS "decidedBy"
    FROM shared_object o
    LEFT JOIN LATERAL (SELECT * FROM catalogue_match WHERE target_id = ${targetId} AND key = o.key LIMIT 1) m ON true
    WHERE o.key >= ${prefix} AND o.key < ${prefix.replace(/:$/, ";")} AND m.object_digest IS DISTINCT FROM md5(o.json)`;
}

function choiceOf(
  { state, itemId, decidedBy }: Stale,
  byId: Map<string, CatalogueItem>,
): Match | { state: "own" } | null {
  if (decidedBy === null) return null;
  if (state === "own") return { state };
  const item = byId.get(itemId ?? "");
  return item ? { state: "matched", item } : null;
}

/** Brings the matches of one kind up to date. The caller must hold the catalogue's lock (`lockCatalogue`). */
export async function matchKind(tx: Tx, targetId: string, kind: MatchKind): Promise<void> {
  const stale = await staleObjects(tx, targetId, kind);
  if (stale.length === 0) return;
  const items = await storedItems(tx, targetId, kind);
  const byId = new Map(items.map((item) => [item.id, item]));
  const find = matcher(kind, items);

  for (const page of pagesOf(stale, PAGE)) {
    const data = page.map((row) => {
      const object = parseJsonObject(row.json) ?? {};
      const name = storable(asText(object.name));
      const choice = choiceOf(row, byId);
      const match = choice ?? find(object);
      return {
        targetId,
        key: row.key,
        kind,
        name,
        folded: matchKey(name),
        objectDigest: row.digest,
        state: match.state,
        itemId: match.state === "matched" ? match.item.id : null,
        respelt: match.state === "matched" && respell(row.json, match.item) !== row.json,
        candidateIds: match.state === "doubtful" ? match.candidates.map(({ id }) => id) : [],
        decidedBy: choice && row.decidedBy,
      };
    });
    await tx.catalogueMatch.deleteMany({ where: { targetId, key: { in: page.map(({ key }) => key) } } });
    await tx.catalogueMatch.createMany({ data });
  }
}

/** Matches what has been uploaded or fixed since the catalogue was read. Without a catalogue it does nothing. */
export function matchNewObjects(targetId: string): Promise<void> {
  return transaction(async (tx) => {
    if ((await tx.target.count({ where: { id: targetId, catalogueReadAt: { not: null } } })) === 0) return;
    await lockCatalogue(tx, targetId);
    await refoldItems(tx, targetId);
    for (const kind of MatchKind.options) await matchKind(tx, targetId, kind);
  });
}
