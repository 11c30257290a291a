import type { ReactNode } from "react";
import { Html } from "@/components/preview/html";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findAuthor, shown, textsOf } from "@/components/preview/read-model";
import type { JsonObject } from "@/lib/core/format/json";

export function Caption({ medium, withTitle }: { medium: JsonObject; withTitle: boolean }): ReactNode {
  const { model } = usePage();
  const title = withTitle ? shown(medium.title) : "";
  const description = shown(medium.description);
  const authors = textsOf(medium.author_ids).map((id) => findAuthor(model, id));
  const names = new Set([
    ...authors.flatMap(({ object }) => textsOf(object?.name)),
    ...textsOf(medium.author_names),
  ]);
  if (!title && !description && names.size + authors.length === 0) return null;
  return (
    <figcaption className="media-caption">
      <Html as="span" className="media-title" html={title} />{" "}
      <Html as="span" className="media-description" html={description} />{" "}
      {names.size > 0 && <bdi className="media-credit">{[...names].join(" / ")}</bdi>}
      {authors.map(
        ({ id, object }, index) =>
          !object && <Placeholder key={index} inline label="Missing author" detail={id} />,
      )}
    </figcaption>
  );
}
