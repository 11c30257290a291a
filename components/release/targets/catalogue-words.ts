import type { CatalogueItem, MatchKind } from "@/lib/grafly/catalogue/item";

export const KIND_WORDS: Record<MatchKind, string> = {
  author: "Author",
  category: "Category",
  genre: "Genre",
  label: "Label",
  system_tag: "System tag",
  tag: "Tag",
};

/** What tells an item from others of its name. */
export const detailOf = ({ role, parent, slug, cssClass, tagType }: CatalogueItem): string =>
  [role, parent && `under ${parent}`, tagType, slug, cssClass].filter(Boolean).join(" · ");
