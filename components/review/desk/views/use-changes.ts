import { useMemo } from "react";
import { useApi } from "@/components/api/use-api";
import { getRevisionChanges, type Contrast, type DocumentView } from "@/lib/api/desk";
import type { View } from "./views";

export type Change = Contrast & { id: string };

/**
 * The changes to mark and list. The revision view compares with the last revision; the others compare upload
 * and output.
 */
export function useChanges(article: DocumentView | undefined, view: View): Change[] {
  const revised = view === "revision" && article !== undefined;
  const revision = useApi(
    getRevisionChanges,
    { params: { id: article?.document.id ?? 0 } },
    { enabled: revised },
  );
  const contrasts = (revised ? revision.data : article?.forms)?.contrasts;
  return useMemo(
    // The id comes from the path, not the index, so that the selection stays on its change when another is
    // undone.
    () =>
      (contrasts ?? []).map((one) => ({
        ...one,
        id: `change ${one.beforePath} ${one.afterPath} ${one.label}`,
      })),
    [contrasts],
  );
}

/** Whether a view shows the side of a change (before or after) that has something to mark. */
export function isShownIn(view: View, { beforePath, afterPath }: Change): boolean {
  if (view === "legacy") return beforePath !== null;
  return view === "outgoing" || view === "original" ? afterPath !== null : view !== "source";
}
