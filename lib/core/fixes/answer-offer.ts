import type { Change, FixOffer } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { LIMITS } from "@/lib/core/format/limits";
import { valueAt } from "@/lib/core/format/pointer";
import { encodeUrl, lacksOnlyScheme, resolveUrl, urlFault } from "@/lib/core/format/urls";
import { applyChanges } from "./apply-changes";
import { contrast, excerpt } from "./show-value";

const QUESTIONS = {
  "site-address": "the legacy site’s address, such as https://www.example.org",
  id: "the id to point at instead",
  text: "the text to use instead",
};

function siteAddress(answer: string): string {
  const address = lacksOnlyScheme(answer) ? resolveUrl(answer, "https://host") : encodeUrl(answer);
  if (urlFault(address) === null) return address;
  throw new Error(
    `“${excerpt(answer, 0, 80)}” is not a web address. This fix needs ${QUESTIONS["site-address"]}.`,
  );
}

/** The changes of an offer, completed with the answer to what it asks. Throws when that answer is unusable. */
export function answerOffer(offer: FixOffer, answer?: string | null): Change[] {
  if (!offer.asks) return offer.changes;
  if (!answer?.trim()) throw new Error(`This fix needs ${QUESTIONS[offer.asks]}.`);
  if (offer.asks === "id" && answer.length > LIMITS.idLength) {
    throw new Error(`An id has at most ${LIMITS.idLength} characters.`);
  }
  const value = offer.asks === "site-address" ? siteAddress(answer) : answer;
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
