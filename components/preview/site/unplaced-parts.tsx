import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { Caption } from "@/components/preview/media/caption";
import { AuthorCards } from "@/components/preview/metadata/author-card";
import { Byline } from "@/components/preview/metadata/byline";
import { Dates } from "@/components/preview/metadata/dates";
import { Related } from "@/components/preview/metadata/related";
import { Sections, Tags } from "@/components/preview/metadata/taxonomies";
import { usePage } from "@/components/preview/page-context";
import { shown } from "@/components/preview/read-model";
import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import type { Slot, SlotName } from "@/lib/core/legacy-site/look/template";

/** What the site's template has no place for. It goes to Graf.ly, so an editor must see it. */
export function UnplacedParts({
  slots,
  hero,
  children,
}: {
  slots: Slot[];
  hero?: { key: string; object: JsonObject };
  children: ReactNode;
}): ReactNode {
  const {
    model,
    appearance: { placement },
  } = usePage();
  const anchor = useAnchor();
  const metadata = asObject(model.document.metadata);
  const fieldsOf = (name: SlotName): string[] =>
    slots.flatMap(({ slot, fields = [] }) => (slot === name ? fields : []));
  const lacks = (name: SlotName): boolean => !slots.some(({ slot }) => slot === name);
  const hasDetails = asList(metadata.authors)
    .map(asObject)
    .some(({ role, location, contribution }) => [role, location, contribution].some(shown));
  // A removed item leaves a `null`, so the others keep their paths.
  const taxonomies = asList(metadata.taxonomies).map((item) =>
    fieldsOf("terms").includes(shown(asObject(item).type)) ? null : item,
  );
  const shows = (part: keyof typeof placement): boolean => placement[part] !== "hidden";
  return (
    <galley-block className="galley-own galley-unplaced" data-label="Also in the article">
      {children}
      {hero && lacks("caption") && (
        <figure {...anchor("/content/hero", { key: hero.key, tools: "caption" })}>
          <Caption medium={hero.object} withTitle />
        </figure>
      )}
      {shows("byline") && (lacks("byline") || hasDetails) && <Byline metadata={metadata} />}
      {shows("dates") && <Dates metadata={metadata} except={fieldsOf("date")} />}
      {shows("sections") && <Sections metadata={{ taxonomies }} />}
      {shows("tags") && <Tags metadata={{ taxonomies }} />}
      {shows("authors") && <AuthorCards metadata={metadata} />}
      {shows("related") && <Related metadata={metadata} />}
    </galley-block>
  );
}
