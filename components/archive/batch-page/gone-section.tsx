"use client";
import { keepPreviousData } from "@tanstack/react-query";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { DocumentBadge } from "@/components/archive/article-list/document-badge";
import { documentTitle } from "@/components/preview/document-title";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatNumber, plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { decideGoneArticles, listGoneArticles } from "@/lib/api/revisions";

const CHOICES = {
  keep: { verb: "Keep", effect: "They stay in their own batch, and are sent if they are approved there." },
  exclude: {
    verb: "Exclude",
    effect:
      "No batch sends them from now on. Graf.ly keeps any that it already has, until someone takes them down there.",
  },
};
const DECISIONS = ["keep", "exclude"] as const;

/** The articles of the replaced export that this one lacks. */
export function GoneSection({ batch, replaces }: { batch: string; replaces: { name: string } }): ReactNode {
  const params = { id: batch };
  const [after, setAfter] = useState<number>();
  const [asked, ask] = useState<keyof typeof CHOICES | null>(null);
  const query = useApi(listGoneArticles, { params, query: { after } }, { placeholderData: keepPreviousData });
  const decide = useApiMutation(decideGoneArticles, {
    success: ({ message }) => message,
    onSuccess: () => ask(null),
  });
  const undecided = query.data?.undecided ?? 0;
  const mayDecide = useMay("decide") && undecided > 0;
  return (
    <Section
      flush
      title="Gone from this export"
      description={`“${replaces.name}” had these articles, and this export replaces it. Until you exclude one, it can still be sent.`}
      actions={
        mayDecide &&
        DECISIONS.map((decision) => (
          <Button key={decision} onClick={() => ask(decision)}>
            {CHOICES[decision].verb} all…
          </Button>
        ))
      }
    >
      <QueryState query={query}>
        {({ documents, next, kept, excluded }) => (
          <>
            <ul className="divide-y">
              {documents.map((document) => (
                <li
                  key={document.id}
                  className="flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2 last:border-b"
                >
                  <div className="min-w-0 flex-1 basis-60">
                    <Link
                      href={`/articles/${document.id}`}
                      className="headline block truncate hover:underline"
                    >
                      {documentTitle(document)}
                    </Link>
                    <p className="truncate text-xs text-muted">
                      {[document.byline, document.publishedAt?.slice(0, 10), `id ${document.articleId}`]
                        .filter(Boolean)
                        .join(" · ")}
                    </p>
                  </div>
                  <DocumentBadge document={document} />
                  {mayDecide &&
                    DECISIONS.map((decision) => (
                      <Button
                        key={decision}
                        size="sm"
                        aria-label={`${CHOICES[decision].verb} “${documentTitle(document)}”`}
                        disabled={decide.isPending}
                        onClick={() =>
                          decide.mutate({ params, body: { decision, documents: [document.id] } })
                        }
                      >
                        {CHOICES[decision].verb}
                      </Button>
                    ))}
                </li>
              ))}
            </ul>
            <div className="flex items-center gap-2 px-4 py-2.5 text-sm text-muted">
              <p role="status" className="flex-1">
                {undecided + kept + excluded === 0
                  ? "None: this export has every article of the earlier one."
                  : `${formatNumber(undecided)} to decide · ${formatNumber(kept)} kept · ${formatNumber(excluded)} excluded`}
              </p>
              {after !== undefined && (
                <Button size="sm" onClick={() => setAfter(undefined)}>
                  First page
                </Button>
              )}
              {next !== null && (
                <Button size="sm" onClick={() => setAfter(next)}>
                  Next
                </Button>
              )}
            </div>
          </>
        )}
      </QueryState>
      {asked && (
        <ConfirmDialog
          danger={asked === "exclude"}
          title={`${CHOICES[asked].verb} ${plural(undecided, "article")}?`}
          description={CHOICES[asked].effect}
          confirmLabel={`${CHOICES[asked].verb} ${plural(undecided, "article")}`}
          loading={decide.isPending}
          onConfirm={() => decide.mutate({ params, body: { decision: asked, documents: "undecided" } })}
          onClose={() => ask(null)}
        />
      )}
    </Section>
  );
}
