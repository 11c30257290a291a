import clsx from "clsx";
import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import { asObject, isJsonObject } from "@/lib/core/format/json";
import { useAnchor } from "./anchor";
import { Body } from "./blocks/body";
import { Html } from "./html";
import { Hero } from "./media/hero";
import { Metadata } from "./metadata/metadata";
import { usePage } from "./page-context";
import { Placeholder } from "./placeholder";
import { classesOf, filingsOf, inWords, shown } from "./read-model";
import { UnplacedFields } from "./unplaced-fields";

/** What an editor must know before reading: that the article is hidden, or has fields that the format lacks. */
export function Notices(): ReactNode {
  const { document } = usePage().model;
  const anchor = useAnchor();
  return (
    <>
      {document.hidden === true && (
        <p className="galley-notice" lang="en" dir="ltr" {...anchor("/hidden")}>
          <EyeOff aria-hidden /> Hidden from search results
        </p>
      )}
      <UnplacedFields />
    </>
  );
}

export function UnreadableContent(): ReactNode {
  const { content } = usePage().model.document;
  const anchor = useAnchor();
  if (isJsonObject(content)) return null;
  return <Placeholder label="Unreadable content" detail={inWords(content)} anchor={anchor("/content")} />;
}

export function Article(): ReactNode {
  const { model, appearance } = usePage();
  const anchor = useAnchor();
  const { document } = model;
  const content = asObject(document.content);
  const title = anchor("/content/title", { tools: "title" });
  const hasSide = Object.values(appearance.placement).includes("side");

  return (
    <article
      className={clsx("hentry", hasSide && "has-side", classesOf(filingsOf(model, document.metadata)))}
    >
      <header className="entry-header" {...anchor("")}>
        <Notices />
        <Metadata place="above" />
        {shown(content.title).trim() ? (
          <Html as="h1" className="entry-title" html={shown(content.title)} {...title} />
        ) : (
          <Placeholder label="No title" detail={inWords(content.title)} anchor={title} />
        )}
        <Html
          as="p"
          className="entry-alternate-title"
          html={shown(content.alternate_title)}
          {...anchor("/content/alternate_title", { tools: "alternate-title" })}
        />
        <Html
          as="p"
          className="entry-blurb"
          html={shown(content.description)}
          {...anchor("/content/description", { tools: "description" })}
        />
        <Metadata place="header" />
      </header>
      <Hero reference={content.hero} />
      {hasSide && (
        <div className="entry-side">
          <Metadata place="side" />
        </div>
      )}
      <div className="entry-body">
        <UnreadableContent />
        <Body blocks={content.body} />
      </div>
      <footer className="entry-footer">
        <Metadata place="footer" />
      </footer>
    </article>
  );
}
