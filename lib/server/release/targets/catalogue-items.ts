import { CatalogueItem, contextsOf, type ItemKind, type TagContext } from "@/lib/grafly/catalogue/item";
import { matchKey } from "@/lib/grafly/catalogue/matcher";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

/**
 * Takes the catalogue's lock. Every transaction that changes a target's catalogue or matches holds it, so
 * that no match is made against a catalogue that is being replaced.
 */
export async function lockCatalogue(tx: Tx, targetId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`galley.catalogue.${targetId}`}, 0))`;
}

export const itemOf = ({ json }: { json: string }): CatalogueItem => parseStored(CatalogueItem, json);

export async function storedItems(tx: Tx, targetId: string, kind: ItemKind): Promise<CatalogueItem[]> {
  return (await tx.catalogueItem.findMany({ where: { targetId, kind }, orderBy: { folded: "asc" } })).map(
    itemOf,
  );
}

/**
 * Replaces the items of one kind. A match that a person chose is kept while its item exists. All other
 * objects are matched again.
 */
export async function storeItems(
  tx: Tx,
  targetId: string,
  kind: ItemKind,
  items: CatalogueItem[],
): Promise<void> {
  await tx.catalogueItem.deleteMany({ where: { targetId, kind } });
  const data = items.map((item) => {
    const id = storable(item.id);
    return {
      targetId,
      kind,
      id,
      folded: storable(matchKey(item.name)),
      json: JSON.stringify({ ...item, id }),
    };
  });
  await tx.catalogueItem.createMany({ data, skipDuplicates: true });
  await tx.catalogueMatch.updateMany({ where: { targetId, kind }, data: { objectDigest: "" } });
}

/** Fills in the names that a migration has emptied because `fold` changed. SQL cannot run that function. */
export async function refoldItems(tx: Tx, targetId: string): Promise<void> {
  const rows = await tx.catalogueItem.findMany({ where: { targetId, folded: "" } });
  if (rows.length === 0) return;
  const folded = rows.map((row) => storable(matchKey(itemOf(row).name)));
  await tx.$executeRaw`
    UPDATE catalogue_item i SET folded = new.folded
    FROM unnest(${rows.map(({ kind }) => kind)}::text[], ${rows.map(({ id }) => id)}::text[], ${folded}::text[])
      AS new(kind, id, folded)
    WHERE (i.target_id, i.kind, i.id) = (${targetId}, new.kind::catalogue_kind, new.id)`;
}

/** The tag types and system tag contexts in the catalogue as last read. */
export async function vocabularyOf(
  tx: Tx,
  targetId: string,
): Promise<{ tagTypes: string[]; contexts: string[]; namedContexts: TagContext[] }> {
  const tagTypes = (await storedItems(tx, targetId, "tag_type")).map(({ name }) => name);
  const namedContexts = contextsOf(await storedItems(tx, targetId, "system_tag"));
  return { tagTypes: [...new Set(tagTypes)], contexts: namedContexts.map(({ id }) => id), namedContexts };
}
