import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findAuthor, inWords, itemsOf, shown, textsOf } from "@/components/preview/read-model";
import { asObject, type JsonObject } from "@/lib/core/format/json";
import { AuthorPhoto } from "./author-photo";

const PATH = "/metadata/authors";

export function Byline({ metadata }: { metadata: JsonObject }): ReactNode {
  const { model, words } = usePage();
  const anchor = useAnchor();
  const bylines = itemsOf(metadata.authors, PATH);
  if (bylines.length === 0) return null;
  return (
    <ul className="byline" aria-label={words.by} {...anchor(PATH, { tools: "byline" })}>
      {bylines.map(({ item, path }) => {
        const byline = asObject(item);
        const { id, key, object } = findAuthor(model, byline.id);
        // The author's role when the article was published. The author's card shows the current role.
        const details = (["role", "contribution", "location"] as const).flatMap((field) =>
          textsOf(byline[field]).map((text) => (
            <bdi key={field} className={`author-${field}`}>
              {text}
            </bdi>
          )),
        );
        return (
          <li key={path} className="author" {...anchor(path, { key })}>
            {object && <AuthorPhoto author={object} />}
            <span className="author-text">
              {object ? (
                <bdi className="author-name">{shown(object.name) || id}</bdi>
              ) : (
                <Placeholder inline label="Missing author" detail={id || inWords(item)} />
              )}{" "}
              {details.length > 0 && <span className="author-details">{details}</span>}
            </span>
          </li>
        );
      })}
    </ul>
  );
}
