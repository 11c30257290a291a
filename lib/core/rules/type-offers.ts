import { convertList, convertValue, isNumbered, type Conversion } from "@/lib/core/fixes/convert-value";
import { offerRemoval, offerValue, recommended } from "@/lib/core/fixes/offers";
import { timeOffers } from "@/lib/core/fixes/time-offers";
import { asList, asObject, isJsonObject, type Json } from "@/lib/core/format/json";
import { writtenKeys } from "@/lib/core/format/json-keys";
import { isEmpty } from "@/lib/core/format/presence";
import type { FixOffer } from "@/lib/core/model/types";
import type { DocumentContext } from "./rule";
import type { Entry } from "./survey";

/** An empty value here means that the export failed. Removing it would hide that, or turn the article into a stub. */
const ESSENTIAL = /^\/(?:content(?:\/title|\/body(?:\/\d+(?:\/\w+)?)?)?|metadata(?:\/published)?)$/;

const isEssential = ({ path, field }: Entry): boolean =>
  ESSENTIAL.test(path) && field.name !== "author_names";

/** Parsing puts numbered keys in rising order. Where the file has another, either could be meant. */
function offersToOrder(entry: Entry, { upload }: DocumentContext): FixOffer[] | null {
  const { path, field, value, part } = entry;
  const isUnordered = part.kind === "objects" || field.part === "term" || field.name === "system_tags";
  if (!isJsonObject(value) || !isNumbered(value) || Object.keys(value).length < 2 || isUnordered) return null;
  const keys = upload && writtenKeys(upload.record.text, path);
  if (keys?.join() === Object.keys(value).join()) return null;
  const orders: [string, string, Json | undefined][] = [
    ["file-order", "Keep the order in the file", keys?.map((key) => value[key] ?? null)],
    ["key-order", "Order it by its numbers", value],
  ];
  return orders.flatMap(([kind, label, items]) => {
    const list = items && convertList(field, items);
    return list ? [offerValue({ kind, label, safe: false }, entry, list.value)] : [];
  });
}

function offerToConvert(entry: Entry, { value, plain }: Conversion, context: DocumentContext): FixOffer {
  if (plain) return offerValue({ kind: "convert", label: "Correct its type", safe: true }, entry, value);
  if (entry.field.part !== "byline")
    return offerValue({ kind: "guess", label: "Take it as one item", safe: false }, entry, value);

  const ids = asList(asObject(context.document.objects).authors).map((author) => asObject(author).id);
  if (ids.includes(entry.value)) {
    const byline = { id: entry.value };
    return offerToConvert(entry, { value: Array.isArray(value) ? [byline] : byline, plain: true }, context);
  }
  return recommended(offerValue({ kind: "as-name", label: "Take it as a name", safe: false }, entry, value));
}

/** The fixes for a value of the wrong type, best first. */
export function typeOffers(entry: Entry, wantsList: boolean, context: DocumentContext): FixOffer[] {
  const { field, value } = entry;
  const { timeZone } = context.policy;
  const conversion = wantsList ? convertList(field, value) : convertValue(field, value, timeZone);
  const isNothing =
    conversion !== null &&
    (conversion.value === null || (isEssential(entry) && field.kind === "part" && isEmpty(conversion.value)));
  // Removing an id or a type would only trade this error for another.
  const removable = field.name !== "id" && field.name !== "type";
  const label = field.part === "content" ? "Remove it, which leaves no article (a stub)" : "Remove the value";
  const removal = removable ? [offerRemoval(label, entry, isNothing && !isEssential(entry))] : [];
  if (conversion === null || isNothing) return removal;
  if (field.kind === "timestamp") return [...timeOffers(entry, timeZone), ...removal];
  const ordering = wantsList ? offersToOrder(entry, context) : null;
  return [...(ordering ?? [offerToConvert(entry, conversion, context)]), ...removal];
}
