export const DOCUMENT_KIND = "migration.article";
export const REVISION = "0.10";

export const BLOCK_TYPES = ["paragraph", "quote", "media", "article"] as const;
/** The media that can be a hero or stand in the body. */
export const SHOWN_MEDIA_TYPES = ["image", "gallery", "video", "infographic"] as const;
export const MEDIA_TYPES = [...SHOWN_MEDIA_TYPES, "document"] as const;
export const SUB_ARTICLE_TYPES = ["live"] as const;
export const RELATED_TYPES = ["media", "article", "link"] as const;
export const TAXONOMY_TYPES = ["category", "tag", "system_tag", "label", "genre"] as const;
export const SOCIAL_TYPES = ["facebook", "twitter", "google_plus", "other"] as const;
