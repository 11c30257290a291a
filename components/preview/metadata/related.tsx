import type { ComponentType, ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { ArticleLink } from "@/components/preview/article-link";
import { formatTime, momentOf } from "@/components/preview/format-time";
import { Html } from "@/components/preview/html";
import { useThumbnail } from "@/components/preview/media/use-thumbnail";
import { OutsideLink } from "@/components/preview/outside-link";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import {
  findArticle,
  findMedium,
  inWords,
  isOneOf,
  itemsOf,
  shown,
  textsOf,
} from "@/components/preview/read-model";
import { asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { MEDIA_TYPES, RELATED_TYPES } from "@/lib/core/format/vocabulary";
import { webUrl } from "@/lib/core/html/allowed-url";

interface TeaserProps {
  note: string;
  lead?: string;
  medium?: JsonObject;
  children: ReactNode;
}

function coverOf(medium: JsonObject = {}): Json | undefined {
  return medium.type === "image" ? medium.id : (medium.thumbnail ?? textsOf(medium.images)[0]);
}

function Teaser({ note, lead = "", medium, children }: TeaserProps): ReactNode {
  const cover = useThumbnail(coverOf(medium));
  return (
    <>
      <div className="related-text">
        <bdi className="related-note">{note}</bdi>
        <p className="related-title" dir="auto">
          {children}
        </p>
        <Html as="p" className="related-lead" html={lead} />
      </div>
      {cover?.src && <img className="related-picture" src={cover.src} alt="" />}
    </>
  );
}

function RelatedArticle({ item }: { item: JsonObject }): ReactNode {
  const { model, appearance } = usePage();
  const found = findArticle(model, item.id);
  if (!found) return <Placeholder label="Missing related article" detail={`Id ${shown(item.id)}`} />;
  const content = asObject(found.document.content);
  const hero = asObject(content.hero);
  const published = momentOf(asObject(found.document.metadata).published);
  return (
    <Teaser
      note={published ? formatTime(published, "date", appearance) : ""}
      medium={findMedium(model, shown(hero.type), hero.id).object}
    >
      <ArticleLink documentId={found.documentId}>
        <Html as="span" html={shown(content.title).trim() || "Untitled"} />
      </ArticleLink>
    </Teaser>
  );
}

function RelatedMedium({ item }: { item: JsonObject }): ReactNode {
  const { model, words } = usePage();
  const [match, rival] = MEDIA_TYPES.flatMap((type) => {
    const { object } = findMedium(model, type, item.id);
    return object ? [{ type, object }] : [];
  });
  if (!match || rival) {
    const label = match
      ? `Related item: either ${match.type} or ${rival?.type}`
      : "Missing related picture or video";
    return <Placeholder label={label} detail={`Id ${shown(item.id)}`} />;
  }
  const { type, object } = match;
  const title = <Html as="span" html={shown(object.title).trim() || words[type]} />;
  return (
    <Teaser note={words[type]} lead={shown(object.lead)} medium={object}>
      {shown(object.url) ? <OutsideLink url={shown(object.url)}>{title}</OutsideLink> : title}
    </Teaser>
  );
}

function RelatedLink({ item }: { item: JsonObject }): ReactNode {
  const url = shown(item.url);
  return (
    <Teaser note={webUrl(url)?.host ?? ""}>
      <OutsideLink url={url}>
        {shown(item.title).trim() ? <Html as="span" html={shown(item.title)} /> : url}
      </OutsideLink>
    </Teaser>
  );
}

const KINDS: Record<(typeof RELATED_TYPES)[number], ComponentType<{ item: JsonObject }>> = {
  article: RelatedArticle,
  media: RelatedMedium,
  link: RelatedLink,
};

export function Related({ metadata }: { metadata: JsonObject }): ReactNode {
  const { words } = usePage();
  const anchor = useAnchor();
  const items = itemsOf(metadata.related, "/metadata/related");
  if (items.length === 0) return null;
  return (
    <div className="entry-related" {...anchor("/metadata/related")}>
      <h2 className="section-title">{words.related}</h2>
      <ul>
        {items.map(({ item, path }) => {
          const type = shown(asObject(item).type);
          const Kind = isOneOf(RELATED_TYPES, type) ? KINDS[type] : null;
          return (
            <li key={path} className="related-item" {...anchor(path)}>
              {Kind ? (
                <Kind item={asObject(item)} />
              ) : (
                <Placeholder label="Unknown related item" detail={inWords(item)} />
              )}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
