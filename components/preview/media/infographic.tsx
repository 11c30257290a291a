import type { ReactNode } from "react";
import { pixels, shown } from "@/components/preview/read-model";
import { plainText } from "@/lib/core/html/plain-text";
import { HtmlGraphic } from "./html-graphic";
import { boxStyle, type MediumProps } from "./medium-props";
import { isFlash, Picture } from "./picture";
import { useThumbnail } from "./use-thumbnail";

export function Infographic({ medium, size }: MediumProps): ReactNode {
  const thumbnail = useThumbnail(medium.thumbnail);
  const html = shown(medium.html);
  if (html.trim()) {
    return (
      <HtmlGraphic title={plainText(shown(medium.title)) || "Infographic"} html={html} height={size.height} />
    );
  }
  const box = size.height ? size : { width: pixels(medium.width), height: pixels(medium.height) };
  const picture = <Picture medium={medium} noun="Infographic" />;
  return (
    <div className="media-frame" style={boxStyle(box)} data-key={thumbnail?.key}>
      {thumbnail?.src && isFlash(shown(medium.url)) ? (
        <>
          <img src={thumbnail.src} alt="" />
          <div className="media-overlay">{picture}</div>
        </>
      ) : (
        picture
      )}
    </div>
  );
}
