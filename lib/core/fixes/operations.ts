import type { Change } from "@/lib/core/model/types";
import { asList, asText, type Json } from "@/lib/core/format/json";
import { toSeconds } from "@/lib/core/format/timestamps";
import { encodeUrl, resolveUrl } from "@/lib/core/format/urls";
import { balanceMarkup } from "./balance-markup";
import { unescapeOnce } from "./double-escaping";
import { stripMarkup } from "./markup-in-text";
import { repairMojibake } from "./mojibake";
import { resolveLinks } from "./relative-links";
import { stripScripts } from "./script-attributes";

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

/** Stored changes name these, so a name is never reused. All but `append` can be repeated without effect. */
const OPERATIONS = new Map<string, Operation>([
  ["set", (current, value) => (value === undefined ? current : value)],
  ["remove", () => undefined],
  ["append", append],
  ["append-once", appendOnce],
  ["to-seconds", (current) => (typeof current === "number" ? toSeconds(current) : current)],
  ["encode-url", onText(encodeUrl)],
  ["resolve-url", onText(resolveUrl)],
  ["resolve-links", onText(resolveLinks)],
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
