import { hash } from "node:crypto";
import { asObject, asText } from "@/lib/core/format/json";
import { encodeUrl, lacksOnlyScheme, resolveUrl, urlFault } from "@/lib/core/format/urls";
import type { Change } from "@/lib/core/model/types";
import { excerpt } from "./show-value";

const MEDIA = "/objects/media";
const PREFIX = "galley-picture-";

/** What a person typed, as a whole web address. Throws if it is none; `needs` ends the message. */
export function typedAddress(typed: string, needs: string): string {
  const address = lacksOnlyScheme(typed) ? resolveUrl(typed, "https://host") : encodeUrl(typed);
  if (urlFault(address) === null && /^https?:/i.test(address)) return address;
  throw new Error(`“${excerpt(typed, 0, 80)}” is not a web address. ${needs}`);
}

/**
 * Defines an image for an address that a person gave. The same address always makes the same image, so Graf.ly gets
 * it once. Lay the definition right after the change that refers to it: they go to a later revision together.
 */
export function newPicture(url: string): { id: string; definition: Change } {
  const id = PREFIX + hash("sha256", url, "hex").slice(0, 16);
  const value = { type: "image", id, url, migrate: true };
  return { id, definition: { pointer: MEDIA, op: "append-once", value } };
}

export const isMadeMedium = ({ pointer, op, value }: Change): boolean =>
  pointer === MEDIA && op === "append-once" && asText(asObject(value).id).startsWith(PREFIX);
