import clsx from "clsx";
import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { Picture } from "@/components/preview/media/picture";
import { useThumbnail } from "@/components/preview/media/use-thumbnail";
import { OutsideLink } from "@/components/preview/outside-link";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import {
  classesOf,
  findAuthor,
  findTaxonomy,
  itemsOf,
  shown,
  textsOf,
  type Found,
} from "@/components/preview/read-model";
import { asObject, type JsonObject } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import { AuthorPhoto } from "./author-photo";

const CARD_FIELDS = ["role", "bio", "photo", "email", "social"];

const NETWORKS = new Map([
  ["facebook", "Facebook"],
  ["twitter", "Twitter"],
  ["google_plus", "Google+"],
]);

export function AuthorCard({
  author: { id, key, object = {} },
  path,
}: {
  author: Found;
  path: string;
}): ReactNode {
  const { model, words } = usePage();
  const anchor = useAnchor();
  const photo = useThumbnail(object.photo);
  const systemTags = textsOf(object.system_tags).map((tag) => findTaxonomy(model, "system_tag", tag));
  const email = shown(object.email);
  return (
    <div className={clsx("author-card", classesOf(systemTags))} {...anchor(path, { key })}>
      <AuthorPhoto author={object} />
      <div className="author-text">
        <p>
          <bdi className="author-name">{shown(object.name) || id}</bdi>{" "}
          <bdi className="author-role">{shown(object.role)}</bdi>
        </p>
        <p className="author-bio" dir="auto">
          {shown(object.bio)}
        </p>
        <ul className="author-links">
          {email && (
            <li>
              <OutsideLink url={`mailto:${email}`}>{email}</OutsideLink>
            </li>
          )}
          {itemsOf(object.social, "").map(({ item, path: position }) => {
            const type = shown(asObject(item).type);
            return (
              <li key={position}>
                <OutsideLink url={shown(asObject(item).url)}>
                  {NETWORKS.get(type) ?? (type === "other" || type === "" ? words.website : type)}
                </OutsideLink>
              </li>
            );
          })}
        </ul>
        {photo && !photo.object && <Placeholder label="Missing photo" detail={`Id ${photo.id}`} />}
        {photo?.object && !photo.src && <Picture medium={photo.object} noun="Photo" />}
      </div>
    </div>
  );
}

/** A card for each author of whom more is known than a name. */
export function AuthorCards({ metadata }: { metadata: JsonObject }): ReactNode {
  const { model } = usePage();
  const cards = itemsOf(metadata.authors, "/metadata/authors")
    .map(({ item, path }) => ({ path, author: findAuthor(model, asObject(item).id) }))
    .filter(({ author }) => CARD_FIELDS.some((field) => !isEmpty(author.object?.[field])));
  if (cards.length === 0) return null;
  return (
    <div className="author-cards">
      {cards.map((card) => (
        <AuthorCard key={card.path} {...card} />
      ))}
    </div>
  );
}
