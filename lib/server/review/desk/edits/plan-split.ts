import type { Draft } from "@/lib/api/edits";
import { blockAt, splitBlock } from "@/lib/core/fixes/block-operations";
import { cutAt, splitMarkup } from "@/lib/core/fixes/cut-markup";
import type { Change } from "@/lib/core/model/types";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";
import { loadBody } from "./load-body";

/** The change that splits the block at `pointer`, once it has the draft's text. */
export async function planSplit(
  tx: Tx,
  id: number,
  pointer: string,
  draft: Draft,
  offset: number,
): Promise<Change> {
  const position = blockAt(pointer);
  if (position === undefined || !("html" in draft))
    throw new Refusal("invalid", "Only a paragraph or a quote can be split.");
  const cut = cutAt(draft.html, offset);
  if (offset > draft.html.length || !splitMarkup(draft.html, cut))
    throw new Refusal("invalid", "Put the cursor inside the text, where the second part should begin.");
  return splitBlock(position, cut, (await loadBody(tx, id)).free);
}
