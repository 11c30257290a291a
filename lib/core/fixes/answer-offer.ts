import { escapeText } from "entities/escape";
import type { Change, FixOffer } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { LIMITS } from "@/lib/core/format/limits";
import { valueAt } from "@/lib/core/format/pointer";
import { ADDRESS_ANSWER } from "./address-answer";
import { applyChanges } from "./apply-changes";
import { newPicture, typedAddress } from "./new-picture";
import { contrast } from "./show-value";

const QUESTIONS = {
  "site-address": "the legacy site’s address, such as https://www.example.org",
  id: "the id to point at instead",
  text: "the text to use instead",
};

/** Points a reference at a new picture, or makes a link of it. */
function answerWithAddress({ address, changes: [change] }: FixOffer, typed: string): Change[] {
  if (!address || !change)
    throw new Error("An address cannot take this one’s place. Choose one that exists.");
  const url = typedAddress(typed, "It must start with https://.");
  if (address === "link") {
    const value = { type: "link", title: escapeText(url.replace(/^\w+:\/\/|\/$/g, "")), url };
    return [{ pointer: change.pointer.replace(/\/id$/, ""), op: "set", value }];
  }
  const { id, definition } = newPicture(url);
  return [{ ...change, value: id }, definition];
}

/** The changes of an offer, completed with the answer to what it asks. Throws when that answer is unusable. */
export function answerOffer(offer: FixOffer, answer?: string | null): Change[] {
  if (!offer.asks) return offer.changes;
  if (!answer?.trim()) throw new Error(`This fix needs ${QUESTIONS[offer.asks]}.`);
  if (offer.asks === "id" && answer.startsWith(ADDRESS_ANSWER))
    return answerWithAddress(offer, answer.slice(ADDRESS_ANSWER.length));
  if (offer.asks === "id" && answer.length > LIMITS.idLength) {
    throw new Error(`An id has at most ${LIMITS.idLength} characters.`);
  }
  const value =
    offer.asks === "site-address"
      ? typedAddress(answer, `This fix needs ${QUESTIONS["site-address"]}.`)
      : answer;
  return offer.changes.map((change) =>
    change.value === undefined ? { pointer: change.pointer, op: change.op, value } : change,
  );
}

/** What the first change's value is now, and what it would become. */
export function previewChanges(
  fixed: JsonObject,
  changes: readonly Change[],
): { before: string; after: string } {
  const pointer = changes[0]?.pointer ?? "";
  return contrast(valueAt(fixed, pointer), valueAt(applyChanges(fixed, changes), pointer));
}
