import clsx from "clsx";
import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { MediaFigure } from "@/components/preview/media/media-figure";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findMedium, pixels, shown } from "@/components/preview/read-model";
import { asObject } from "@/lib/core/format/json";
import type { BlockProps } from "./block-props";

/** Up to this width a box leaves room for text beside it. */
const NARROW = 360;

export function MediaBlock({ block, path }: BlockProps): ReactNode {
  const { model } = usePage();
  const anchor = useAnchor();
  const reference = asObject(block.media);
  if (shown(reference.id) === "") {
    return (
      <Placeholder label="Empty place for a picture or video" anchor={anchor(path, { tools: "comment" })} />
    );
  }
  const type = shown(reference.type);
  const width = pixels(reference.width);
  return (
    <div
      className={clsx("media-box", width && width <= NARROW && "media-narrow")}
      style={{ width }}
      {...anchor(path)}
    >
      <MediaFigure
        type={type}
        medium={findMedium(model, type, reference.id)}
        path={`${path}/media`}
        size={{ width, height: pixels(reference.height) }}
      />
    </div>
  );
}
