import { hash } from "node:crypto";
import { readingOrder } from "@/lib/core/check/arrange-blocks";
import { prepare } from "@/lib/core/check/stages";
import { BODY, freePosition } from "@/lib/core/fixes/block-operations";
import { asList, asObject, isJsonObject, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { isEmpty } from "@/lib/core/format/presence";
import { inventory } from "@/lib/core/html/inventory";
import { contentOf } from "@/lib/core/revisions/follow-pointer";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";

export interface Block {
  position: number;
  value: JsonObject;
}

/** An article's body with its fixes applied. */
export interface Body {
  fixed: JsonObject;
  /** In reading order, without removed ones. */
  blocks: Block[];
  /** How many blocks were uploaded. Those at later positions were made by a change, which can be undone. */
  uploaded: number;
  /** The position for a new block. */
  free: number;
  version: string;
}

export async function loadBody(tx: Tx, id: number): Promise<Body> {
  const [source] = await loadSources(tx, [id]);
  const prepared = source && prepare(source.record, source.changes);
  if (!prepared || !isJsonObject(prepared.fixed.content))
    throw new Refusal(
      "conflict",
      "Only an article has a body. This is a stub, or a record that cannot be read.",
    );
  const { fixed, upgraded, changes } = prepared;
  const stored = valueAt(fixed, BODY) ?? [];
  if (!Array.isArray(stored))
    throw new Refusal("conflict", "The body is not a list of blocks. Fix that error first.");
  const blocks = readingOrder(prepared).flatMap((position) =>
    stored[position] === null ? [] : { position, value: asObject(stored[position]) },
  );
  return {
    fixed,
    blocks,
    uploaded: asList(valueAt(upgraded, BODY)).length,
    free: freePosition(stored, changes),
    version: hash("sha256", JSON.stringify([blocks, valueAt(fixed, "/content/hero")]), "base64url"),
  };
}

/** Why the second block's text cannot go to the end of the first, if that is so. */
export function whyNotJoin(first: JsonObject, second: JsonObject | undefined): string | null {
  if (!second) return "It is the last block, so there is nothing to join to it.";
  const [{ html: head, ...own }, { html: tail, ...other }] = [first, second];
  if (
    typeof head !== "string" ||
    typeof tail !== "string" ||
    !["paragraph", "quote"].includes(String(own.type))
  )
    return "Only paragraphs and quotes can be joined.";
  const details = (fields: JsonObject): string =>
    contentOf(Object.fromEntries(Object.entries(fields).filter(([, value]) => !isEmpty(value))));
  if (details(own) !== details(other)) return "They differ in more than their text, and that would be lost.";
  return inventory(head).problems.some(({ kind }) => kind !== "stray")
    ? "The first has broken formatting, which would spread to the second. Fix that first."
    : null;
}
