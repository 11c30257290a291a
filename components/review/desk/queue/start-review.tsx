"use client";
import { CheckCheck } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { PageSkeleton } from "@/components/preview/page-skeleton";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { DocumentFilter, listDocuments } from "@/lib/api/documents";

/** Opens the first article that the filter in the address matches. */
export function StartReview(): ReactNode {
  const [filter] = useUrlState(DocumentFilter);
  const router = useRouter();
  const { data, error, refetch } = useApi(listDocuments, { query: { ...filter, limit: 1 } }, { gcTime: 0 });
  const first = data?.documents[0];
  const address = first && href(`/articles/${first.id}`, filter);
  useEffect(() => {
    if (address) router.replace(address);
  }, [router, address]);

  const mine = filter.assignee === "me";
  return (
    <div className="flex h-[calc(100dvh-3rem)] flex-col justify-center">
      <h1 className="sr-only">Review</h1>
      {error ? (
        <ErrorState error={error} onRetry={() => void refetch()} />
      ) : data && !first ? (
        <EmptyState
          icon={CheckCheck}
          title={mine ? "Your queue is empty" : "Nothing to review"}
          action={
            <>
              {mine && (
                <LinkButton variant="primary" href={href("/review", { ...filter, assignee: "nobody" })}>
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
