import { useState, type ReactNode } from "react";
import type { Anchor } from "@/components/preview/anchor";
import { Html } from "@/components/preview/html";
import { creditsOf, MissingAuthors } from "@/components/preview/media/caption";
import { Picture } from "@/components/preview/media/picture";
import { usePage } from "@/components/preview/page-context";
import { shown } from "@/components/preview/read-model";
import type { JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import { mediaSource } from "@/lib/core/html/sanitise-url";
import { boxOf, isBox, type Slot } from "@/lib/core/legacy-site/look/template";
import { SiteElement } from "./pieces";

/** Before a description, the title is set in bold, so that the two do not read as one sentence. */
export function captionOf(medium: JsonObject): string {
  const [title, description] = [shown(medium.title).trim(), shown(medium.description).trim()];
  return title && description ? `<b>${title}</b> ${description}` : title + description;
}

/** A picture in the element that the site uses for it, or the placeholder that says why it is not shown. */
export function SitePicture({
  slot,
  medium,
  width,
  anchor,
}: {
  slot: Slot;
  medium: JsonObject;
  width?: number;
  anchor?: Anchor;
}): ReactNode {
  const { rules } = usePage();
  const [failed, setFailed] = useState<string>();
  const source = mediaSource(shown(medium.url), rules);
  if (!("src" in source) || failed === source.src) {
    return (
      <galley-block {...anchor}>
        <Picture medium={medium} />
      </galley-block>
    );
  }
  const { attributes } = slot.item?.find(isBox) ?? boxOf("img");
  const box = boxOf("img", [], {
    ...attributes,
    ...(width && { width: String(width) }),
    alt: plainText(shown(medium.description)) || plainText(shown(medium.title)),
    "data-galley-picture": "",
    src: source.src,
  });
  return <SiteElement key={source.src} box={box} onError={() => setFailed(source.src)} {...anchor} />;
}

export function SiteCredit({ medium }: { medium: JsonObject }): ReactNode {
  const { model } = usePage();
  return (
    <>
      {creditsOf(model, medium).join(" / ")}
      <MissingAuthors medium={medium} />
    </>
  );
}

/** `withCredit` is for a site that has no place of its own for the credit. */
export function SiteCaption({ medium, withCredit }: { medium: JsonObject; withCredit: boolean }): ReactNode {
  return (
    <>
      <Html as="galley-part" html={captionOf(medium)} /> {withCredit && <SiteCredit medium={medium} />}
    </>
  );
}
