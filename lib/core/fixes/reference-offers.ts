import type { FixOffer, Reference } from "@/lib/core/model/types";
import { idOfKey } from "@/lib/core/format/keys";
import { offerQuestion, offerRemoval } from "./offers";

/** How many steps to go up from the id to remove the whole reference. A body medium takes its block with it. */
const DEPTHS: Partial<Record<Reference["role"], number>> = {
  "body-medium": 2,
  "sub-article": 2,
  hero: 1,
  byline: 1,
  taxonomy: 1,
  "related-article": 1,
  "related-medium": 1,
};

export function offerToRemove({ keys: [key = ""], role, path }: Reference): FixOffer {
  const steps = path.split("/");
  const whole = steps.slice(0, steps.length - (DEPTHS[role] ?? 0)).join("/");
  return offerRemoval("Take it out of the article", {
    path: whole,
    value: idOfKey(key),
  });
}

export function offerToRepoint({ keys, role, path }: Reference): FixOffer {
  const among = keys.map((key) => key.slice(0, key.indexOf(":")));
  const address = among.includes("media.image") ? "picture" : role === "related-article" ? "link" : undefined;
  const question = offerQuestion(
    { kind: "re-point", label: "Choose a replacement", asks: "id" },
    { path, value: idOfKey(keys[0] ?? "") },
  );
  return { ...question, among, ...(address && { address }) };
}
