import type { JsonObject } from "@/lib/core/format/json";
import { sampleId } from "./paper";

const category = (name: string, slug: string): JsonObject => ({ type: "category", name, slug });
const styled = (type: string, name: string, css_class: string): JsonObject => ({ type, name, css_class });
const tag = (name: string, slug: string, subtype: string, description?: string): JsonObject => ({
  type: "tag",
  name,
  slug,
  subtype,
  description,
});

export const TAXONOMIES = {
  town: category("Town", "town"),
  business: category("Business", "business"),
  culture: category("Culture", "culture"),
  sport: category("Sport", "sport"),
  nature: category("Nature", "nature"),
  comment: category("Comment", "comment"),
  portugues: category("Em português", "em-portugues"),
  arabic: category("بالعربية", "arabic"),

  news: styled("genre", "News", "genre-news"),
  feature: styled("genre", "Feature", "genre-feature"),
  opinion: styled("genre", "Opinion", "genre-opinion"),
  review: styled("genre", "Review", "genre-review"),
  interview: styled("genre", "Interview", "genre-interview"),
  obituary: styled("genre", "Obituary", "genre-obituary"),

  exclusive: styled("label", "Exclusive", "label-exclusive"),
  "as-it-happened": styled("label", "As it happened", "label-live"),

  "long-read": styled("system_tag", "Long read", "long-read"),
  columnist: styled("system_tag", "Columnist", "columnist"),

  "the-harbour": tag("Harbour", "harbour", "Place", "The quays, the fleet and the people who work them."),
  trams: tag("Trams", "trams", "Topic"),
  council: tag("Town council", "town-council", "Organization"),
  fishing: tag("Fishing", "fishing", "Subject"),
  "sea-wall": tag("Sea wall", "sea-wall", "Topic", "Selmouth’s flood defences, before and after 2014."),
  "great-storm": tag("The February storm", "february-storm", "Event"),
  carrow: tag("Little Carrow", "little-carrow", "Place"),
  rovers: tag("Selmouth Rovers", "selmouth-rovers", "Organization"),
  food: tag("Food", "food", "Subject"),
  schools: tag("Schools", "schools", "Topic"),
  books: tag("Books", "books", "Subject"),
  wildlife: tag("Wildlife", "wildlife", "Subject"),
  "sao-pedro": tag("Festa de São Pedro", "festa-de-sao-pedro", "Event"),
  "edith-vane": tag("Edith Vane", "edith-vane", "People"),
} satisfies Record<string, JsonObject>;

export type TaxonomyName = keyof typeof TAXONOMIES;

export const taxonomyReference = (name: TaxonomyName): JsonObject => ({
  type: TAXONOMIES[name].type,
  id: sampleId(name),
});
