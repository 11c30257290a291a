import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { ArticleLink } from "@/components/preview/article-link";
import { formatTime, momentOf } from "@/components/preview/format-time";
import { Html } from "@/components/preview/html";
import { Hero } from "@/components/preview/media/hero";
import { Byline } from "@/components/preview/metadata/byline";
import { PageContext, usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findArticle, shown } from "@/components/preview/read-model";
import { asObject } from "@/lib/core/format/json";
import { isStub } from "@/lib/core/format/presence";
import type { BlockProps } from "./block-props";

/** A limit on nesting. Without it, sub-articles that each embed several others would make a huge page. */
const DEEPEST = 2;

export function SubArticle({ block, path, body: Body }: BlockProps): ReactNode {
  const page = usePage();
  const anchor = useAnchor()(path, { tools: "comment" });
  const id = shown(asObject(block.article).id);
  const found = findArticle(page.model, id);
  const refuse = (label: string): ReactNode => (
    <Placeholder label={label} detail={id && `Id ${id}`} anchor={anchor} />
  );
  if ([shown(page.model.document.id), ...page.embeddedIn].includes(id))
    return refuse("Sub-article that contains itself");
  if (page.embeddedIn.length >= DEEPEST) return refuse("Sub-article, nested too deeply to show");
  if (!found) return refuse("Missing sub-article");
  if (isStub(found.document)) return refuse("Sub-article that has no text");

  const content = asObject(found.document.content);
  const metadata = asObject(found.document.metadata);
  const published = momentOf(metadata.published);
  return (
    <section className="live-entry" {...anchor}>
      <PageContext value={{ ...page, embeddedIn: [...page.embeddedIn, id] }}>
        <p className="live-time">
          {published ? (
            <time dateTime={published.toISOString()}>
              <b>{formatTime(published, "clock", page.appearance)}</b>{" "}
              <bdi>{formatTime(published, "date", page.appearance)}</bdi>
            </time>
          ) : (
            <b>{page.words.live}</b>
          )}
        </p>
        <h2 className="live-title">
          <ArticleLink documentId={found.documentId}>
            <Html as="span" html={shown(content.title).trim() || "Untitled"} />
          </ArticleLink>
        </h2>
        <Html as="p" className="live-blurb" html={shown(content.description)} />
        <Hero reference={content.hero} />
        <Body blocks={content.body} />
        <Byline metadata={metadata} />
      </PageContext>
    </section>
  );
}
