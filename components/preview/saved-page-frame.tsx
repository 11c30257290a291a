"use client";
import clsx from "clsx";
import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import type { PreviewModel } from "@/lib/api/preview";
import { isBox, type SafePage } from "@/lib/core/legacy-site/look/template";
import { DeviceBox } from "./frame/device-box";
import { Marks } from "./frame/marks";
import { useSharedScroll } from "./frame/scrolling";
import { useFrame } from "./frame/use-frame";
import { usePageActions } from "./frame/use-page-actions";
import { useScrollPosition } from "./frame/use-scroll-position";
import { useSiteDocument } from "./frame/use-site-document";
import type { ArticleFrameProps } from "./frame-types";
import { PageSkeleton } from "./page-skeleton";
import { Pieces } from "./site/pieces";

const NO_ARTICLE: PreviewModel = { document: {}, objects: {}, articles: {} };
const NO_HOSTS: string[] = [];

interface Props extends Pick<
  ArticleFrameProps,
  "title" | "device" | "differences" | "selected" | "scrollGroup" | "className"
> {
  saved: { address: string; page: SafePage };
  /** Drawn over the page, out of reach of its styles. */
  overlay?: (page: Document) => ReactNode;
}

/** A page of the saved site, without its scripts. It loads nothing but files of the saved site. */
export function SavedPageFrame({
  saved,
  title,
  device,
  scrollGroup,
  overlay,
  className,
  ...marks
}: Props): ReactNode {
  const { element, root, failed } = useFrame(
    title,
    { theme: "site", mode: saved.page.mode, hosts: "none" },
    NO_HOSTS,
  );
  const site = useSiteDocument(root, saved.page);
  const page = site?.body.ownerDocument ?? null;
  usePageActions(page);
  useSharedScroll(page, scrollGroup);
  useScrollPosition(page, saved.address);
  const pieces = saved.page.root.children.find(isBox)?.children ?? [];
  return (
    <div className={clsx("relative min-w-0 bg-sunken", className)}>
      <DeviceBox device={device}>{element}</DeviceBox>
      {!site && !failed && <PageSkeleton className="absolute inset-0" />}
      {site && createPortal(<Pieces key={saved.address} pieces={pieces} />, site.body)}
      {site &&
        page &&
        createPortal(
          <>
            <Marks key={saved.address} page={page} model={NO_ARTICLE} {...marks} />
            {overlay?.(page)}
          </>,
          site.marks,
        )}
    </div>
  );
}
