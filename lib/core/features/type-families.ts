import type { PartKind } from "@/lib/core/format/field-notes";
import {
  BLOCK_TYPES,
  MEDIA_TYPES,
  RELATED_TYPES,
  SOCIAL_TYPES,
  TAXONOMY_TYPES,
} from "@/lib/core/format/vocabulary";

/** The parts that share one list of types: an object and the references to it must change together. */
export interface TypeFamily {
  key: string;
  title: string;
  noun: string;
  kinds: PartKind[];
  types: readonly string[];
}

export const TYPE_FAMILIES: readonly TypeFamily[] = [
  { key: "block", title: "Block", noun: "block", kinds: ["block"], types: BLOCK_TYPES },
  {
    key: "media",
    title: "Media",
    noun: "medium",
    kinds: ["hero", "body-medium", "medium"],
    types: MEDIA_TYPES,
  },
  { key: "related", title: "Related", noun: "related item", kinds: ["related"], types: RELATED_TYPES },
  {
    key: "taxonomy",
    title: "Taxonomy",
    noun: "taxonomy",
    kinds: ["term", "taxonomy"],
    types: TAXONOMY_TYPES,
  },
  { key: "social", title: "Social link", noun: "social link", kinds: ["social"], types: SOCIAL_TYPES },
];
