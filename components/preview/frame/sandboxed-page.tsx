import { useEffect, useEffectEvent, useMemo, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { useMay } from "@/components/api/use-me";
import { ArticlePage } from "@/components/preview/article-page";
import type { ArticleFrameProps } from "@/components/preview/frame-types";
import type { Payload } from "@/components/preview/page-context";
import { PageSkeleton } from "@/components/preview/page-skeleton";
import type { Look } from "@/lib/api/appearance";
import type { SiteLook } from "@/lib/api/site-look";
import { asText, type JsonObject } from "@/lib/core/format/json";
import { isStub } from "@/lib/core/format/presence";
import { templateFor, type Template } from "@/lib/core/legacy-site/look/template";
import { traitsOf } from "@/lib/core/legacy-site/look/traits";
import { Marks } from "./marks";
import { useSharedScroll } from "./scrolling";
import { useFrame } from "./use-frame";
import { usePageActions } from "./use-page-actions";
import { useScrollPosition } from "./use-scroll-position";
import { useSiteDocument } from "./use-site-document";

interface Props extends Omit<ArticleFrameProps, "look" | "siteLook"> {
  look: Look;
  siteLook: SiteLook | null;
  onRun: (payload: Payload) => void;
}

/** A stub had no page, and the look of the sample's site is for the sample's articles alone. */
function templateOf(siteLook: SiteLook | null, document: JsonObject): Template | undefined {
  if (!siteLook || isStub(document) || !asText(document.id).startsWith(siteLook.idPrefix)) return undefined;
  return templateFor(siteLook.templates, traitsOf(document));
}

/**
 * The frame loads once, empty, and articles are drawn into it through a portal. So the next article appears
 * at once, and galleries and pins work although the frame may run no script.
 */
export function SandboxedPage({
  title,
  look,
  siteLook,
  scrollGroup,
  onDrawn,
  onOpenArticle,
  onRun,
  ...marks
}: Props): ReactNode {
  const { model } = marks;
  const mayAllow = useMay("administer");
  const { theme } = look.appearance;
  const template = useMemo(
    () => (theme === "site" ? templateOf(siteLook, model.document) : undefined),
    [theme, siteLook, model],
  );
  const query = template
    ? { theme, mode: template.mode }
    : { theme: theme === "site" ? ("broadsheet" as const) : theme };
  const { element, root, failed } = useFrame(title, query, look.allowedHosts);
  const site = useSiteDocument(root, template, traitsOf(model.document));
  const targets = template ? site : root && { body: root, marks: root };
  const page = targets?.body.ownerDocument ?? null;
  usePageActions(page);
  useSharedScroll(page, scrollGroup);
  useScrollPosition(page, JSON.stringify(model.document.id));

  const announce = useEffectEvent(() => onDrawn?.(model));
  useEffect(() => {
    if (!page) return;
    const request = requestAnimationFrame(() => announce());
    return () => cancelAnimationFrame(request);
  }, [page, model]);

  const article = (
    <ArticlePage
      model={model}
      look={look}
      template={template}
      mayAllow={mayAllow}
      onOpenArticle={onOpenArticle}
      onRun={onRun}
    />
  );
  return (
    <>
      {element}
      {!targets && !failed && <PageSkeleton className="absolute inset-0" />}
      {targets && createPortal(article, targets.body)}
      {targets && page && createPortal(<Marks page={page} {...marks} />, targets.marks)}
    </>
  );
}
