import clsx from "clsx";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { useMay } from "@/components/api/use-me";
import { ArticlePage } from "@/components/preview/article-page";
import type { ArticleFrameProps } from "@/components/preview/frame-types";
import type { Payload } from "@/components/preview/page-context";
import { ErrorState } from "@/components/ui/error-state";
import type { Look } from "@/lib/api/appearance";
import { getPreviewFrame } from "@/lib/api/preview";
import { apiPath } from "@/lib/api/request";
import { Marks } from "./marks";
import { useSharedScroll } from "./scrolling";
import { usePageActions } from "./use-page-actions";
import { useScrollPosition } from "./use-scroll-position";

interface Props extends Omit<ArticleFrameProps, "look"> {
  look: Look;
  onRun: (payload: Payload) => void;
}

/**
 * The frame loads once, empty, and articles are drawn into it through a portal. So the next article appears
 * at once, and galleries and pins work although the frame may run no script.
 */
export function SandboxedPage({
  title,
  look,
  scrollGroup,
  onDrawn,
  onOpenArticle,
  onRun,
  ...marks
}: Props): ReactNode {
  const { model } = marks;
  const mayAllow = useMay("administer");
  const [attempt, setAttempt] = useState(0);
  // The frame's policy and theme are fixed when it loads, so a change to either needs a new one.
  const frameKey = [attempt, look.appearance.theme, ...look.allowedHosts].join();
  // `root` is `null` if what loaded is not the frame's page.
  const [loaded, setLoaded] = useState<{ frameKey: string; root: HTMLElement | null }>();
  const root = loaded?.frameKey === frameKey ? loaded.root : undefined;
  const page = root?.ownerDocument ?? null;
  usePageActions(page);
  useSharedScroll(page, scrollGroup);
  useScrollPosition(page, JSON.stringify(model.document.id));

  const announce = useEffectEvent(() => onDrawn?.(model));
  useEffect(() => {
    if (!page) return;
    const request = requestAnimationFrame(() => announce());
    return () => cancelAnimationFrame(request);
  }, [page, model]);

  return (
    <>
      {root === null && (
        <ErrorState
          error={new Error("The preview's page did not load.")}
          onRetry={() => setAttempt(attempt + 1)}
        />
      )}
      <iframe
        key={frameKey}
        title={title}
        sandbox="allow-same-origin"
        src={apiPath(getPreviewFrame, { query: { theme: look.appearance.theme } })}
        className={clsx("block size-full bg-white scheme-light", !root && "invisible")}
        onLoad={({ currentTarget }) =>
          setLoaded({ frameKey, root: currentTarget.contentDocument?.getElementById("galley-root") ?? null })
        }
      />
      {root &&
        createPortal(
          <>
            <ArticlePage
              model={model}
              look={look}
              mayAllow={mayAllow}
              onOpenArticle={onOpenArticle}
              onRun={onRun}
            />
            <Marks page={root.ownerDocument} {...marks} />
          </>,
          root,
        )}
    </>
  );
}
