import { useMemo } from "react";
import { useApi } from "@/components/api/use-api";
import { getRevisionChanges, type Contrast, type DocumentView } from "@/lib/api/desk";
import type { View } from "./views";

export type Change = Contrast & { id: string };

/** What the page marks and the panel lists: since the last revision in that view, else on the way to Graf.ly. */
export function useChanges(article: DocumentView | undefined, view: View): Change[] {
  const revised = view === "revision" && article !== undefined;
  const revision = useApi(
    getRevisionChanges,
    { params: { id: article?.document.id ?? 0 } },
    { enabled: revised },
  );
  const contrasts = (revised ? revision.data : article?.forms)?.contrasts;
  return useMemo(
    // Named by place, so that a selection does not slide to a neighbour when a change is undone.
    () =>
      (contrasts ?? []).map((one) => ({
        ...one,
        id: `change ${one.beforePath} ${one.afterPath} ${one.label}`,
      })),
    [contrasts],
  );
}

/** Whether a view has the side of the change that holds something to point at. */
export function isShownIn(view: View, { beforePath, afterPath }: Change): boolean {
  if (view === "legacy") return beforePath !== null;
  return view === "outgoing" ? afterPath !== null : view !== "source";
}
