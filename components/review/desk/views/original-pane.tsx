import { keepPreviousData } from "@tanstack/react-query";
import { FileX } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import type { ArticleFrameProps, Difference } from "@/components/preview/frame-types";
import { PageSkeleton } from "@/components/preview/page-skeleton";
import { SavedPageFrame } from "@/components/preview/saved-page-frame";
import { Button, LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import type { DeskFinding } from "@/lib/api/desk";
import { setFurniture } from "@/lib/api/legacy-site";
import { getOriginalPage, type OriginalPage } from "@/lib/api/site-look";
import { letters } from "@/lib/core/html/letters";

export type ListedFinding = DeskFinding & { id: string };

interface Props extends Pick<ArticleFrameProps, "device" | "selected" | "scrollGroup"> {
  id: number;
  findings: ListedFinding[];
}

/** These parts are in the export, but with other words. The site does not add them to many pages. */
const REWORDED = new Set(["page-title", "page-byline", "page-date"]);

/** Each difference that still has a finding, with that finding's id. One that was restored or dismissed has none. */
function openDifferences(
  original: OriginalPage,
  findings: ListedFinding[],
): (OriginalPage["differences"][number] & { id: string })[] {
  const left = [...findings];
  return original.differences.flatMap((difference) => {
    // A finding keeps only the start of a long text.
    const at = left.findIndex(
      ({ rule, sample = "" }) =>
        rule === difference.rule && letters(difference.shown).startsWith(letters(sample.slice(0, 200))),
    );
    return at < 0 ? [] : left.splice(at, 1).map(({ id }) => ({ ...difference, id }));
  });
}

function NoPage({ hasSavedSite }: { hasSavedSite: boolean }): ReactNode {
  return (
    <div className="m-auto overflow-y-auto">
      <EmptyState
        icon={FileX}
        title={hasSavedSite ? "No saved page for this article" : "There is no saved site yet"}
        action={<LinkButton href="/settings/saved-site">Go to the saved site</LinkButton>}
      >
        With a saved copy of its page, Galley shows here what readers saw, and marks what the export lost.
      </EmptyState>
    </div>
  );
}

/** The article's saved page, with a mark on each thing that the export lacks. */
export function OriginalPane({ id, findings, ...frame }: Props): ReactNode {
  const query = useApi(getOriginalPage, { params: { id } }, { placeholderData: keepPreviousData });
  const dismiss = useApiMutation(setFurniture, { success: "Dismissed in every article" });
  const original = query.isPlaceholderData ? undefined : query.data?.original;
  const open = useMemo(() => (original ? openDifferences(original, findings) : []), [original, findings]);
  const differences = useMemo(
    () =>
      open.flatMap(({ id: finding, rule, marks }) =>
        marks.map((path): Difference =>
          REWORDED.has(rule)
            ? { id: finding, path, kind: "changed", label: "Different in the export" }
            : { id: finding, path, kind: "removed", label: "Not in the export" },
        ),
      ),
    [open],
  );
  const chosen = open.find((each) => each.id === frame.selected?.id && !REWORDED.has(each.rule));
  return (
    <div className="flex min-h-0 min-w-0 flex-col bg-canvas">
      <p className="eyebrow shrink-0 truncate border-b px-3 py-1.5" title={original?.address}>
        Saved page{original && ` · ${open.length > 0 ? plural(open.length, "difference") : "nothing lost"}`}
      </p>
      <QueryState query={query} skeleton={<PageSkeleton />}>
        {(data) =>
          data.original ? (
            <SavedPageFrame
              {...frame}
              title="The saved page"
              saved={data.original}
              differences={differences}
              // The last article's page keeps the frame alive, but must not pass for this one's.
              className={original ? "min-h-0 w-full flex-1" : "min-h-0 w-full flex-1 opacity-0"}
            />
          ) : (
            <NoPage hasSavedSite={data.hasSavedSite} />
          )
        }
      </QueryState>
      {chosen && (
        <div className="flex shrink-0 items-center gap-2 border-t px-3 py-1.5 text-xs text-muted">
          <span className="flex-1">Does the site add this to many pages?</span>
          <Button
            size="sm"
            loading={dismiss.isPending}
            onClick={() => dismiss.mutate({ body: { signature: chosen.signature, furniture: true } })}
          >
            Dismiss it everywhere
          </Button>
        </div>
      )}
    </div>
  );
}
