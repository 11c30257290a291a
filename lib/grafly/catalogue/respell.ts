import { asObject, type Json } from "@/lib/core/format/json";
import { withoutLead, type CatalogueItem } from "./item";

/** The object in the target's spelling. It keeps its id, which the documents refer to. */
export function respell(json: string, item: CatalogueItem): string {
  const object = asObject(JSON.parse(json) as Json);
  const spelling = {
    name: item.name,
    slug: withoutLead(item.slug ?? ""),
    css_class: withoutLead(item.cssClass ?? ""),
    subtype: item.tagType ?? "",
  };
  const changes = Object.entries(spelling).filter(
    ([field, value]) => value !== "" && value !== object[field],
  );
  return changes.length === 0 ? json : JSON.stringify({ ...object, ...Object.fromEntries(changes) });
}
