/** Something that the source has and the target has no place for. Its findings share one cause. */
export interface Feature {
  rule: string;
  /** Empty for a rule's main feature. */
  key: string;
  title: string;
}

export const causeOf = ({ rule, key }: Feature): string => (key ? `${rule}:${key}` : rule);

export function splitCause(cause: string): Pick<Feature, "rule" | "key"> {
  const [rule = "", ...rest] = cause.split(":");
  return { rule, key: rest.join(":") };
}

/** Where a piece of HTML stands. Only in the body can it be split around a new block. */
export type MarkupContext = "body" | "text" | "title";

/** Ends the key of a feature that could have become a block, had it stood in the body. */
export const OUTSIDE_BODY = "outside-body";

/** What `map` may name besides the format's fields and types and the profile's tags. */
export const TARGETS = {
  image: "image-block",
  infographic: "infographic",
  equivalent: "equivalent",
  text: "as-text",
  link: "as-link",
  heading: "heading",
  firstParagraph: "first-paragraph",
  lastParagraph: "last-paragraph",
} as const;
