import clsx from "clsx";
import { useState, useSyncExternalStore, type ReactNode } from "react";
import { ErrorState } from "@/components/ui/error-state";
import type { Input } from "@/lib/api/endpoint";
import { FRAME_SANDBOXES, getPreviewFrame } from "@/lib/api/preview";
import { apiPath } from "@/lib/api/request";
import { sandboxSilencesListeners } from "./sandbox-silences-listeners";

interface Frame {
  element: ReactNode;
  /** The element that the frame's page has for the console, once the page has loaded. */
  root: HTMLElement | undefined;
  failed: boolean;
}

const NEVER_CHANGES = () => (): void => undefined;

/** An empty, sandboxed frame. Its policy is fixed when it loads, so a change to the allowed hosts loads a new one. */
export function useFrame(
  title: string,
  query: Input<typeof getPreviewFrame>["query"],
  allowedHosts: string[],
): Frame {
  const [attempt, setAttempt] = useState(0);
  const isSilenced = useSyncExternalStore(NEVER_CHANGES, sandboxSilencesListeners, () => false);
  const sandbox = isSilenced ? "listeners" : "strict";
  const src = apiPath(getPreviewFrame, { query: { ...query, sandbox } });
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
        sandbox={FRAME_SANDBOXES[sandbox]}
        src={src}
        className={clsx("block size-full bg-white scheme-light", !root && "invisible")}
        onLoad={({ currentTarget }) =>
          setLoaded({ key, root: currentTarget.contentDocument?.getElementById("galley-root") ?? null })
        }
      />
    </>
  );
  return { element, root: root ?? undefined, failed: root === null };
}
