"use client";
import { CheckCheck, Users } from "lucide-react";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { useUrlState } from "@/components/api/use-url-state";
import { PageSkeleton } from "@/components/preview/page-skeleton";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { DocumentFilter } from "@/lib/api/documents";
import { LeasedList } from "./leased-list";
import { useFirstArticle } from "./use-first-article";

/** Opens the first article that the filter in the address matches, and that no colleague has. */
export function StartReview(): ReactNode {
  const [filter] = useUrlState(DocumentFilter);
  const { data: leases, error, refetch } = useFirstArticle(filter);

  const mine = filter.assignee === "me" || filter.queue === "me";
  return (
    <div className="flex h-[calc(100dvh-3rem)] flex-col justify-center">
      <h1 className="sr-only">Review</h1>
      {error ? (
        <ErrorState error={error} onRetry={() => void refetch()} />
      ) : leases?.length ? (
        <div className="mx-auto w-full max-w-xl">
          <EmptyState icon={Users} title="Colleagues have the rest">
            If one of these becomes free and still needs you, it opens here.
          </EmptyState>
          <LeasedList leases={leases} className="mx-4 -mt-8" />
        </div>
      ) : leases ? (
        <EmptyState
          icon={CheckCheck}
          title={mine ? "Your queue is empty" : "Nothing to review"}
          action={
            <>
              {mine && (
                <LinkButton
                  variant="primary"
                  href={href("/review", {
                    ...filter,
                    queue: undefined,
                    state: filter.state ?? "pending",
                    assignee: "nobody",
                  })}
                >
                  Review unassigned articles
                </LinkButton>
              )}
              <LinkButton href={href("/articles", { batch: filter.batch })}>See all articles</LinkButton>
            </>
          }
        >
          {mine ? "No article that is assigned to you is waiting." : "No article matches this filter."}
        </EmptyState>
      ) : (
        <PageSkeleton />
      )}
    </div>
  );
}
