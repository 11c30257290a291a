import type { CatalogueItem, MatchKind } from "@/lib/grafly/catalogue/item";

export const KIND_WORDS: Record<MatchKind, string> = {
  author: "Author",
  category: "Category",
  genre: "Genre",
  label: "Label",
  system_tag: "System tag",
  tag: "Tag",
};

/** The detail that distinguishes an item from others with the same name. */
export const detailOf = ({ role, parent, slug, cssClass, tagType }: CatalogueItem): string =>
  [role, parent && `under ${parent}`, tagType, slug, cssClass].filter(Boolean).join(" · ");
