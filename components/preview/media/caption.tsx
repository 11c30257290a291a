import type { ReactNode } from "react";
import { Html } from "@/components/preview/html";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findAuthor, shown, textsOf } from "@/components/preview/read-model";
import type { PreviewModel } from "@/lib/api/preview";
import type { JsonObject } from "@/lib/core/format/json";

/** The names of those who made a medium. */
export function creditsOf(model: PreviewModel, medium: JsonObject): string[] {
  const known = textsOf(medium.author_ids).flatMap((id) => textsOf(findAuthor(model, id).object?.name));
  return [...new Set([...known, ...textsOf(medium.author_names)])];
}

export function MissingAuthors({ medium }: { medium: JsonObject }): ReactNode {
  const { model } = usePage();
  return textsOf(medium.author_ids).map(
    (id, index) =>
      !findAuthor(model, id).object && <Placeholder key={index} inline label="Missing author" detail={id} />,
  );
}

export function Caption({ medium, withTitle }: { medium: JsonObject; withTitle: boolean }): ReactNode {
  const { model } = usePage();
  const title = withTitle ? shown(medium.title) : "";
  const description = shown(medium.description);
  const names = creditsOf(model, medium);
  if (!title && !description && names.length + textsOf(medium.author_ids).length === 0) return null;
  return (
    <figcaption className="media-caption">
      <Html as="span" className="media-title" html={title} />{" "}
      <Html as="span" className="media-description" html={description} />{" "}
      {names.length > 0 && <bdi className="media-credit">{names.join(" / ")}</bdi>}
      <MissingAuthors medium={medium} />
    </figcaption>
  );
}
