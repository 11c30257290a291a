"use client";
import clsx from "clsx";
import { Image, ImageOff, Newspaper, Tag, UserRound, type LucideIcon } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useLook } from "@/components/preview/use-look";
import type { Look } from "@/lib/api/appearance";
import type { Picture } from "@/lib/api/objects";
import { getThumbnailFrame } from "@/lib/api/preview";
import { apiPath } from "@/lib/api/request";
import { mediaSource, type MediaSource } from "@/lib/core/html/sanitise-url";
import { TYPE_ICONS } from "./groups";

/** Has no prototype, because an upload may name any type. */
const ICONS: Record<string, LucideIcon | undefined> = Object.setPrototypeOf(
  { ...TYPE_ICONS, image: Image, author: UserRound, article: Newspaper },
  null,
);

/** By the preview's own rules: the saved site's copy, or else the file itself if its host is allowed. */
export function sourceOf({ url, saved }: Picture, { allowedHosts, siteAddress }: Look): MediaSource {
  return mediaSource(url, {
    allowedHosts,
    siteAddress,
    mayAllow: false,
    savedPictures: saved ? { [url]: saved } : {},
  });
}

interface Props {
  type: string;
  picture: Picture | null;
  /** Its size. */
  className?: string;
}

/** Only a decoration, so always show a name beside it. */
export function Thumbnail({ type, picture, className = "h-11 w-16" }: Props): ReactNode {
  const look = useLook().data;
  const [failed, setFailed] = useState<string>();
  const source = picture && look && sourceOf(picture, look);
  const src = source && "src" in source && source.src !== failed ? source.src : null;
  const Icon = source && !src ? ImageOff : (ICONS[type] ?? Tag);
  const fill = "pointer-events-none absolute inset-0 size-full";
  return (
    <span
      aria-hidden
      title={source && "host" in source ? `Pictures from ${source.host} are not allowed` : undefined}
      className={clsx(
        "relative grid shrink-0 place-items-center overflow-hidden rounded-md bg-sunken text-faint",
        className,
      )}
    >
      <Icon />
      {src && /^https?:/.test(src) ? (
        // The console's own pages may load nothing from another host.
        <iframe
          key={src}
          inert
          title="Thumbnail"
          loading="lazy"
          sandbox="allow-same-origin"
          src={apiPath(getThumbnailFrame, { query: { url: src } })}
          className={clsx(fill, "scheme-light")}
        />
      ) : (
        src && (
          <img
            key={src}
            alt=""
            loading="lazy"
            src={src}
            onError={() => setFailed(src)}
            className={clsx(fill, "object-cover")}
          />
        )
      )}
    </span>
  );
}
