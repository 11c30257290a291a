import clsx from "clsx";
import type { ComponentType, ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { Html } from "@/components/preview/html";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { classesOf, filingsOf, isOneOf, shown, type Found } from "@/components/preview/read-model";
import { MEDIA_TYPES } from "@/lib/core/format/vocabulary";
import { Caption } from "./caption";
import { DocumentFile } from "./document-file";
import { Gallery } from "./gallery";
import { Image } from "./image";
import { Infographic } from "./infographic";
import { boxStyle, type MediumProps, type Size } from "./medium-props";
import { Video } from "./video";

const MEDIA: Record<(typeof MEDIA_TYPES)[number], ComponentType<MediumProps>> = {
  image: Image,
  gallery: Gallery,
  video: Video,
  infographic: Infographic,
  document: DocumentFile,
};

interface Props {
  type: string;
  medium: Found;
  path: string;
  size?: Size;
}

/** A medium with its title, lead, caption and credits. */
export function MediaFigure({ type, medium: { id, key, object }, path, size = {} }: Props): ReactNode {
  const { model, words } = usePage();
  const anchor = useAnchor();
  const known = isOneOf(MEDIA_TYPES, type);
  if (!known || !object) {
    return (
      <div className="media" {...anchor(path, { key, tools: "comment" })}>
        <div className="media-frame" style={boxStyle(size)}>
          <Placeholder
            label={known ? `Missing ${type}` : `Item of unknown type “${type.slice(0, 60)}”`}
            detail={object ? shown(object.url) : `Nothing in the archive has the id ${id}.`}
          />
        </div>
      </div>
    );
  }

  const Medium = MEDIA[type];
  const headed = type !== "image" && (shown(object.title) || shown(object.lead));
  return (
    <figure
      className={clsx("media", `media-${type}`, classesOf(filingsOf(model, object)))}
      {...anchor(path, { key, tools: "caption" })}
    >
      {headed && (
        <div className="media-header">
          <span className="media-kind">{words[type]}</span>
          <Html as="p" className="media-title" html={shown(object.title)} />
          <Html as="p" className="media-lead" html={shown(object.lead)} />
        </div>
      )}
      <Medium key={key} medium={object} path={path} size={size} />
      <Caption medium={object} withTitle={type === "image"} />
    </figure>
  );
}
