import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { ErrorState } from "@/components/ui/error-state";
import type { Input } from "@/lib/api/endpoint";
import { getPreviewFrame } from "@/lib/api/preview";
import { apiPath } from "@/lib/api/request";

interface Frame {
  element: ReactNode;
  /** The element that the frame's page has for the console, once the page has loaded. */
  root: HTMLElement | undefined;
}

/** An empty, sandboxed frame. Its policy is fixed when it loads, so a change to the allowed hosts loads a new one. */
export function useFrame(
  title: string,
  query: Input<typeof getPreviewFrame>["query"],
  allowedHosts: string[],
): Frame {
  const [attempt, setAttempt] = useState(0);
  const src = apiPath(getPreviewFrame, { query });
  const key = [attempt, src, ...allowedHosts].join();
  // `root` is `null` if what loaded is not the frame's page.
  const [loaded, setLoaded] = useState<{ key: string; root: HTMLElement | null }>();
  // The desk may go back to a kind of frame before another has loaded. What was loaded then is gone.
  if (loaded && loaded.key !== key) setLoaded(undefined);
  const root = loaded?.key === key ? loaded.root : undefined;
  const element = (
    <>
      {root === null && (
        <ErrorState
          error={new Error("The preview's page did not load.")}
          onRetry={() => setAttempt(attempt + 1)}
        />
      )}
      <iframe
        key={key}
        title={title}
        sandbox="allow-same-origin"
        src={src}
        className={clsx("block size-full bg-white scheme-light", !root && "invisible")}
        onLoad={({ currentTarget }) =>
          setLoaded({ key, root: currentTarget.contentDocument?.getElementById("galley-root") ?? null })
        }
      />
    </>
  );
  return { element, root: root ?? undefined };
}
