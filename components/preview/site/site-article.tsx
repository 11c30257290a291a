import { Fragment, type ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { Notices, UnreadableContent } from "@/components/preview/article";
import { Html } from "@/components/preview/html";
import { creditsOf } from "@/components/preview/media/caption";
import { Hero } from "@/components/preview/media/hero";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findMedium, inWords, shown } from "@/components/preview/read-model";
import { asObject } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import { quoted } from "@/lib/core/html/sanitise-css";
import { mediaSource } from "@/lib/core/html/sanitise-url";
import { traitsOf } from "@/lib/core/legacy-site/look/traits";
import {
  isBox,
  isSlot,
  type Box,
  type Slot,
  type SlotName,
  type Template,
} from "@/lib/core/legacy-site/look/template";
import { contentsOf, Pieces, type Filling } from "./pieces";
import { BodyContext, SiteBody } from "./site-body";
import { listedIn, SiteDate, SiteList } from "./site-metadata";
import { captionOf, SiteCaption, SiteCredit, SitePicture } from "./site-picture";
import { UnplacedParts } from "./unplaced-parts";

const TEXTS = {
  title: { field: "title", tools: "title" },
  alternateTitle: { field: "alternate_title", tools: "alternate-title", label: "Alternate title" },
  description: { field: "description", tools: "description", label: "Description" },
} as const;

const holds = (box: Box, name: SlotName): boolean =>
  box.children.some((piece) => isSlot(piece) && piece.slot === name && !piece.echo);

/** The content of the site's `body`, with an article in it. What the template has no place for is added. */
export function SiteArticle({
  template,
  direction,
}: {
  template: Template;
  direction: "ltr" | "rtl";
}): ReactNode {
  const { model, rules } = usePage();
  const anchor = useAnchor();
  const { document } = model;
  const [content, metadata] = [asObject(document.content), asObject(document.metadata)];
  const body = template.root.children.find(isBox) ?? template.root;
  const { slots } = contentsOf(body);
  const has = (name: SlotName): boolean => slots.some(({ slot, echo }) => slot === name && !echo);
  const dir =
    direction === "rtl" && (body.attributes.dir ?? template.root.attributes.dir) !== "rtl"
      ? "rtl"
      : undefined;

  const reference = asObject(content.hero);
  const { key, object: picture } = findMedium(model, reference.type === "image" ? "image" : "", reference.id);
  const source = picture && mediaSource(shown(picture.url), rules);
  const backdrop = has("backdrop") && source && "src" in source ? source.src : undefined;
  const isHeroPlaced = has("picture") || backdrop !== undefined;
  const hero = isHeroPlaced ? picture : undefined;

  function text(name: keyof typeof TEXTS, echo = false): ReactNode {
    const { field, tools } = TEXTS[name];
    const own = echo ? {} : anchor(`/content/${field}`, { tools });
    const html = shown(content[field]);
    if (name !== "title" || echo || html.trim())
      return <Html as="galley-part" html={html} dir={dir} {...own} />;
    return <Placeholder inline label="No title" detail={inWords(content.title)} anchor={own} />;
  }

  const otherHero = (
    <galley-block className="galley-own">
      <Hero reference={content.hero} />
    </galley-block>
  );

  function isBlank(slot: Slot): boolean {
    const name = slot.slot;
    if (name === "alternateTitle" || name === "description") return !shown(content[TEXTS[name].field]).trim();
    if (name === "picture" || name === "backdrop") return isEmpty(content.hero) || reference.id === "";
    if (name === "caption" || name === "credit") {
      return !hero || (creditsOf(model, hero).length === 0 && (name === "credit" || captionOf(hero) === ""));
    }
    if (name === "byline" || name === "terms") return listedIn(model, slot).length === 0;
    return slot.fields?.[0] === "updated" && (metadata.updated ?? metadata.published) === metadata.published;
  }

  const slotParts: Record<SlotName, (slot: Slot) => ReactNode> = {
    title: ({ echo }) => text("title", echo),
    alternateTitle: () => text("alternateTitle"),
    description: () => text("description"),
    picture: (slot) =>
      hero ? (
        <SitePicture slot={slot} medium={hero} anchor={anchor("/content/hero", { key, tools: "caption" })} />
      ) : (
        !isBlank(slot) && otherHero
      ),
    backdrop: () => null,
    caption: () => hero && <SiteCaption medium={hero} withCredit={!has("credit")} />,
    credit: () => hero && <SiteCredit medium={hero} />,
    byline: (slot) => <SiteList slot={slot} />,
    terms: (slot) => <SiteList slot={slot} />,
    date: (slot) => <SiteDate slot={slot} />,
    content: () => null,
    body: () => (
      <BodyContext value={{ wraps: template.wraps, dir }}>
        <Notices />
        {!has("title") && <h1 {...anchor("")}>{text("title")}</h1>}
        {!isHeroPlaced && !isBlank({ slot: "picture" }) && otherHero}
        <UnreadableContent />
        <SiteBody blocks={content.body} />
        <UnplacedParts slots={slots} hero={hero && { key, object: hero }}>
          {(["alternateTitle", "description"] as const).map(
            (slot) =>
              !has(slot) &&
              !isBlank({ slot }) && (
                <p key={slot}>
                  <b className="section-title">{TEXTS[slot].label}</b> {text(slot)}
                </p>
              ),
          )}
        </UnplacedParts>
      </BodyContext>
    ),
  };

  const filling: Filling = {
    // The key starts each article afresh: galleries at their first picture.
    draw: (slot) => <Fragment key={JSON.stringify(document.id)}>{slotParts[slot.slot](slot)}</Fragment>,
    isEmpty: isBlank,
    traits: traitsOf(document),
    adapt(box) {
      // A bar that repeats the title stays hidden, if the site hides it.
      if (contentsOf(box).slots.every(({ echo }) => echo)) return {};
      const attributes: Box["attributes"] = { ...box.attributes, "data-galley-holds": "" };
      if (backdrop && holds(box, "backdrop"))
        attributes.style = `${attributes.style ?? ""};background-image:url(${quoted(backdrop)})`;
      return { box: { ...box, attributes }, ...(holds(box, "title") && anchor("")) };
    },
  };
  return <Pieces pieces={body.children} filling={filling} />;
}
