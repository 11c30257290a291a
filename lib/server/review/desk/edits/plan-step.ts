import type { ChosenMedium, Step } from "@/lib/api/arrangements";
import { addBlock, blockPointer, joinBlocks, moveBlock } from "@/lib/core/fixes/block-operations";
import { showsSomething } from "@/lib/core/fixes/cut-markup";
import { picturesIn, withoutPicture, withPicture } from "@/lib/core/fixes/inline-pictures";
import { newPicture, typedAddress } from "@/lib/core/fixes/new-picture";
import { asObject, asText, type Json } from "@/lib/core/format/json";
import { idOfKey, typeOfKey } from "@/lib/core/format/keys";
import { valueAt } from "@/lib/core/format/pointer";
import { SHOWN_MEDIA_TYPES } from "@/lib/core/format/vocabulary";
import type { Change } from "@/lib/core/model/types";
import { loadObjects } from "@/lib/server/archive/stored-checks/load-objects";
import { StoredObject } from "@/lib/server/archive/stored-checks/stored-json";
import { Refusal } from "@/lib/server/platform/base/errors";
import type { Tx } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { storable } from "@/lib/server/platform/db/storable";
import { whyNotJoin, type Block, type Body } from "./load-body";

interface Plan {
  label: string;
  changes: Change[];
}

interface Medium {
  reference: { type: string; id: string };
  url: string;
  /** Empty for a medium of the library. */
  definition: Change[];
}

const HERO = "/content/hero";

async function findMedium(tx: Tx, chosen: ChosenMedium): Promise<Medium> {
  if ("url" in chosen) {
    try {
      const url = typedAddress(chosen.url, "A picture needs its whole address, which starts with https://.");
      const { id, definition } = newPicture(url);
      return { reference: { type: "image", id }, url, definition: [definition] };
    } catch (error) {
      throw new Refusal("invalid", (error as Error).message);
    }
  }
  const [object] = chosen.key.startsWith("media.") ? await loadObjects([storable(chosen.key)], tx) : [];
  if (!object)
    throw new Refusal("invalid", "The library has no such picture or video. Choose one that exists.");
  const type = SHOWN_MEDIA_TYPES.find((shown) => shown === typeOfKey(object.key));
  if (!type)
    throw new Refusal("invalid", "An article can show only an image, gallery, video or infographic.");
  const url = asText(parseStored(StoredObject, object.json).url);
  return { reference: { type, id: idOfKey(object.key) }, url, definition: [] };
}

function indexOf(blocks: Block[], position: number): number {
  const index = blocks.findIndex((block) => block.position === position);
  if (index < 0) throw new Refusal("invalid", `The article has no block at position ${position}.`);
  return index;
}

/** The block to follow, then those before it, as far back as one that no undo can take away. */
function anchorsFor(blocks: Block[], after: number | null, uploaded: number): number[] {
  if (after === null) return [];
  const earlier = blocks.slice(0, indexOf(blocks, after) + 1).map(({ position }) => position);
  return earlier
    .slice(
      Math.max(
        0,
        earlier.findLastIndex((position) => position < uploaded),
      ),
    )
    .reverse();
}

function nounOf({ type, media }: Block["value"]): string {
  if (type === "paragraph" || type === "quote") return `a ${type}`;
  if (type !== "media") return type === "article" ? "a live article" : "a part";
  return (
    { video: "a video", gallery: "a gallery", infographic: "an infographic" }[asText(asObject(media).type)] ??
    "a picture"
  );
}

function refer(pointer: string, present: Json | undefined, { reference, definition }: Medium): Change[] {
  const { type, id } = asObject(present);
  if (type === reference.type && id === reference.id) return [];
  return [{ pointer, op: "set", value: reference }, ...definition];
}

/** Removes a picture from a block's text, or puts `medium` in its place. */
function planInText({ position, value }: Block, number: number, medium?: Medium): Plan {
  const html = asText(value.html);
  const picture = picturesIn(html)[number];
  if (!picture) throw new Refusal("invalid", "That paragraph has no such picture.");
  if (medium && (medium.reference.type !== "image" || !medium.url))
    throw new Refusal("invalid", "Only an image with an address can replace a picture inside a paragraph.");
  const next = medium ? withPicture(html, picture, medium.url) : withoutPicture(html, picture);
  const pointer = blockPointer(position);
  const change = showsSomething(next)
    ? { pointer: `${pointer}/html`, op: "set", value: next }
    : { pointer, op: "remove" };
  return { label: `${medium ? "Replaced" : "Removed"} a picture`, changes: [change] };
}

/** The changes that make one step, and what the history calls it. */
export async function planStep(tx: Tx, { fixed, blocks, uploaded, free }: Body, step: Step): Promise<Plan> {
  if (step.do === "hero") {
    const present = valueAt(fixed, HERO);
    if (!step.medium)
      return { label: "Removed the hero", changes: present ? [{ pointer: HERO, op: "remove" }] : [] };
    return { label: "Chose the hero", changes: refer(HERO, present, await findMedium(tx, step.medium)) };
  }
  if (step.do === "add-paragraph" || step.do === "add-medium") {
    if (step.do === "add-paragraph" && !showsSomething(step.html))
      throw new Refusal("invalid", "The new paragraph is empty. Write something in it.");
    const medium = step.do === "add-medium" ? await findMedium(tx, step.medium) : undefined;
    const block: Block["value"] =
      "html" in step
        ? { type: "paragraph", html: step.html }
        : { type: "media", media: medium?.reference ?? null };
    const added = addBlock(free, block, anchorsFor(blocks, step.after, uploaded));
    return { label: `Added ${nounOf(block)}`, changes: [added, ...(medium?.definition ?? [])] };
  }

  const index = indexOf(blocks, step.block);
  const block = blocks[index] as Block;
  const pointer = blockPointer(block.position);
  const noun = nounOf(block.value);
  switch (step.do) {
    case "move": {
      const stays = step.after === step.block || step.after === (blocks[index - 1]?.position ?? null);
      const changes = stays
        ? []
        : [moveBlock(step.block, anchorsFor(blocks.toSpliced(index, 1), step.after, uploaded))];
      return { label: `Moved ${noun}`, changes };
    }
    case "join": {
      const next = blocks[index + 1];
      const reason = whyNotJoin(block.value, next?.value);
      if (reason || !next) throw new Refusal("invalid", reason ?? "");
      return {
        label: `Joined two ${asText(block.value.type)}s`,
        changes: [joinBlocks(step.block, next.position)],
      };
    }
    case "remove":
      if (step.picture !== undefined) return planInText(block, step.picture);
      return { label: `Removed ${noun}`, changes: [{ pointer, op: "remove" }] };
    case "replace": {
      const medium = await findMedium(tx, step.medium);
      if (step.picture !== undefined) return planInText(block, step.picture, medium);
      if (block.value.type !== "media")
        throw new Refusal("invalid", "That block is not a picture or a video.");
      return { label: `Replaced ${noun}`, changes: refer(`${pointer}/media`, block.value.media, medium) };
    }
  }
}
