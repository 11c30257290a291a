import type { Change } from "@/lib/core/model/types";
import { asList, asText, type Json } from "@/lib/core/format/json";
import { toSeconds } from "@/lib/core/format/timestamps";
import { encodeUrl, resolveUrl, unescapeUrl } from "@/lib/core/format/urls";
import { stripBackslashes } from "./added-backslashes";
import { balanceMarkup } from "./balance-markup";
import { markParagraphs } from "./blank-lines";
import { stripCdata } from "./cdata";
import { repairControls } from "./control-characters";
import { unescapeOnce } from "./double-escaping";
import { unescapeMarkup } from "./escaped-markup";
import { INSERT_BLOCK, storeBlock } from "./insert-block";
import { appendWords, insertParagraph, insertWords, linkWords } from "./restore-in-markup";
import { stripMarkup } from "./markup-in-text";
import { repairMojibake } from "./mojibake";
import { resolveLinks } from "./relative-links";
import { resolveAddress } from "./resolve-address";
import { basesFromSite, basesIn, resolveAddresses } from "./resolve-addresses";
import { stripScripts } from "./script-attributes";
import { removeWords } from "./edit-words";
import { replaceIn } from "./replacement";

type Operation = (current: Json | undefined, argument: Json | undefined) => Json | undefined;

const onText =
  (repair: (text: string, argument: string) => string): Operation =>
  (current, argument) =>
    typeof current === "string" ? repair(current, asText(argument)) : current;

const append: Operation = (current, item) =>
  item === undefined || !Array.isArray(current ?? []) ? current : [...asList(current), item];

function appendOnce(current: Json | undefined, item: Json | undefined): Json | undefined {
  const text = JSON.stringify(item);
  return asList(current).some((other) => JSON.stringify(other) === text) ? current : append(current, item);
}

/** Stored changes name these, so a released one never changes its result. All but `append` and `replace` can be repeated without effect. */
const OPERATIONS = new Map<string, Operation>([
  ["set", (current, value) => (value === undefined ? current : value)],
  ["remove", () => undefined],
  ["accept", (current) => current],
  ["replace", replaceIn],
  ["remove-words", onText(removeWords)],
  [INSERT_BLOCK, storeBlock],
  ["insert-paragraph", insertParagraph],
  ["insert-words", insertWords],
  ["link-words", linkWords],
  ["append-words", appendWords],
  ["append", append],
  ["append-once", appendOnce],
  ["to-seconds", (current) => (typeof current === "number" ? toSeconds(current) : current)],
  ["encode-url", onText(encodeUrl)],
  // Only changes that an earlier release stored name these two.
  ["resolve-url", onText(resolveUrl)],
  ["resolve-links", onText(resolveLinks)],
  [
    "resolve-address",
    (url, bases) => (typeof url === "string" ? (resolveAddress(url, basesIn(bases)).url ?? url) : url),
  ],
  [
    "resolve-address-from-site",
    onText((url, site) => resolveAddress(url, basesFromSite(url, site)).url ?? url),
  ],
  [
    "resolve-addresses",
    (html, bases) => (typeof html === "string" ? resolveAddresses(html, () => basesIn(bases)) : html),
  ],
  [
    "resolve-addresses-from-site",
    onText((html, site) => resolveAddresses(html, (address) => basesFromSite(address, site))),
  ],
  ["unescape-url", onText(unescapeUrl)],
  ["unescape-markup", onText(unescapeMarkup)],
  ["strip-backslashes", onText(stripBackslashes)],
  ["strip-cdata", onText(stripCdata)],
  ["repair-controls", onText(repairControls)],
  ["mark-paragraphs", onText(markParagraphs)],
  ["repair-mojibake", onText(repairMojibake)],
  ["unescape", onText(unescapeOnce)],
  ["strip-markup", onText(stripMarkup)],
  [
    "strip-tags",
    onText((html) =>
      html.replace(/<\/?(?:br|p|div|li|td)\b[^<>]*>/gi, " ").replace(/<\/?[a-z][^<>]*>/gi, ""),
    ),
  ],
  ["strip-scripts", onText(stripScripts)],
  ["balance-markup", onText(balanceMarkup)],
  ["strip-forbidden", onText((text) => text.replace(/\p{Surrogate}/gu, "").replaceAll("\0", ""))],
  ["strip-replacement", onText((text) => text.replaceAll("\uFFFD", ""))],
]);

/** What a change makes of the value that it points at; `undefined` is no value. */
export function operate(current: Json | undefined, change: Change): Json | undefined {
  const operation = OPERATIONS.get(change.op);
  if (!operation)
    throw new Error(`The change at ${change.pointer} names an unknown operation, “${change.op}”.`);
  return operation(current, change.value);
}
