"use client";
import { Lock } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatDate, plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { Segmented } from "@/components/ui/segmented";
import { keepOneCopy, listSameStories } from "@/lib/api/same-story";

const CHOICES = [
  { value: "first", label: "First uploaded" },
  { value: "last", label: "Last uploaded" },
  { value: "oldest", label: "Oldest date" },
  { value: "newest", label: "Newest date" },
] as const;

/** The one decision for every story that has copies. */
export function KeepOneCopy({ batch }: { batch?: string }): ReactNode {
  const total = useApi(listSameStories, { query: { batch } }).data?.total ?? 0;
  const [open, setOpen] = useState(false);
  const [keep, setKeep] = useState<(typeof CHOICES)[number]["value"]>("first");
  const decide = useApiMutation(keepOneCopy, {
    success: ({ message }) => message,
    onSuccess: () => setOpen(false),
  });
  if (!useMay("decide") || total === 0) return null;
  return (
    <div className="card flex items-center gap-3 p-3">
      <div className="min-w-0 flex-1">
        <p className="font-medium">Keep one copy of each story</p>
        <p className="text-xs text-muted">
          {plural(total, "story", "stories")} · the other copies are excluded
        </p>
      </div>
      <Button variant="primary" onClick={() => setOpen(true)}>
        Choose which
      </Button>
      <ConfirmDialog
        open={open}
        size="md"
        title="Which copy should be kept?"
        description="The others are excluded, in whichever batch they are, and an exclusion can be lifted. A copy that is already signed is always the one kept, and a blocked copy comes last."
        confirmLabel={`Keep one copy of ${plural(total, "story", "stories")}`}
        onConfirm={() => decide.mutate({ body: { batch, keep } })}
        onClose={() => setOpen(false)}
        loading={decide.isPending}
      >
        <Segmented label="The copy to keep" value={keep} onChange={setKeep} options={CHOICES} />
      </ConfirmDialog>
    </div>
  );
}

/** The copies side by side, so that one story can be decided by itself. */
export function SameStories({ batch }: { batch?: string }): ReactNode {
  const query = useApi(listSameStories, { query: { batch } });
  const mayDecide = useMay("decide");
  const decide = useApiMutation(keepOneCopy, { success: ({ message }) => message });
  return (
    <QueryState query={query}>
      {({ stories, total }) => (
        <div className="flex flex-col gap-3 text-sm">
          {total === 0 && <p className="text-muted">Only one copy of each story will be sent.</p>}
          {stories.map(({ copies }) => (
            <ul key={copies[0]?.id} className="divide-y rounded-md border bg-surface">
              {copies.map(({ id, title, articleId, publishedAt, batchName, signed }) => (
                <li key={id} className="flex items-center gap-3 px-3 py-2">
                  <div className="min-w-0 flex-1">
                    <Link href={`/articles/${id}`} className="headline break-words hover:underline">
                      {title || "Untitled"}
                    </Link>
                    <p className="truncate text-xs text-muted">
                      {articleId} · {publishedAt ? formatDate(publishedAt) : "no date"} · {batchName}
                    </p>
                  </div>
                  {signed && <Badge icon={Lock}>Signed</Badge>}
                  {mayDecide && (signed || !copies.some((copy) => copy.signed)) && (
                    <Button
                      size="sm"
                      aria-label={`Keep only this: ${articleId}`}
                      disabled={decide.isPending}
                      onClick={() => decide.mutate({ body: { keep: id } })}
                    >
                      Keep only this
                    </Button>
                  )}
                </li>
              ))}
            </ul>
          ))}
          {total > stories.length && (
            <p className="text-muted">And {plural(total - stories.length, "more story", "more stories")}.</p>
          )}
        </div>
      )}
    </QueryState>
  );
}
