"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { Inbox, Newspaper, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { listHref } from "@/components/shell/links";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { QueryState } from "@/components/ui/query-state";
import type { Batch } from "@/lib/api/batches";
import { listDocuments, type DocumentFilter } from "@/lib/api/documents";
import { ArticleFilters } from "./article-filters";
import { ArticleTable } from "./article-table";

const View = listDocuments.query.omit({ limit: true });

function NoArticles({ filter, within }: { filter: DocumentFilter; within?: string }): ReactNode {
  const { batch, sort: _sort, ...narrowing } = filter;
  const count = Object.keys(narrowing).length;
  if (count === 1 && filter.queue === "me") {
    return (
      <EmptyState
        icon={Inbox}
        title="Your queue is clear"
        action={
          <LinkButton href={listHref({ batch, state: "pending", assignee: "nobody" })}>
            See unassigned articles
          </LinkButton>
        }
      >
        Articles that are assigned to you wait here, and so do requests and answers for you.
      </EmptyState>
    );
  }
  if (count === 0 && batch === within) {
    return (
      <EmptyState icon={Newspaper} title="No articles yet">
        They appear here as a batch is read.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={SearchX}
      title="No articles match"
      action={<LinkButton href={listHref({ batch: within })}>Clear the filters</LinkButton>}
    >
      Try fewer words, or take a filter away.
      {filter.q && " Words in quotation marks must be whole, and in that order."}
    </EmptyState>
  );
}

/** `within` limits the list to one batch. */
export function ArticleList({ batches, within }: { batches: Batch[]; within?: string }): ReactNode {
  const [{ after, before, ...chosen }, setView] = useUrlState(View);
  const filter = within ? { ...chosen, batch: within } : chosen;
  const query = useApi(
    listDocuments,
    { query: { ...filter, after, before } },
    { placeholderData: keepPreviousData, refetchInterval: ({ state }) => state.data?.searchPending && 3000 },
  );
  const change = (patch: DocumentFilter): void => setView({ ...patch, after: undefined, before: undefined });
  return (
    <>
      <ArticleFilters filter={filter} inBatch={!!within} onChange={change} />
      {filter.q && query.data?.searchPending && (
        <Notice>
          New or changed articles are still being indexed, so this search may miss some. The list updates by
          itself.
        </Notice>
      )}
      <Card aria-busy={query.isPlaceholderData}>
        <QueryState query={query}>
          {(page) =>
            page.total === 0 ? (
              <NoArticles filter={filter} within={within} />
            ) : (
              <>
                <ArticleTable
                  key={href("", { ...filter, sort: undefined })}
                  page={page}
                  filter={filter}
                  batches={batches}
                  onSort={(sort) => change({ sort })}
                />
                {page.documents.length === 0 ? (
                  <EmptyState
                    icon={SearchX}
                    title="Nothing is left on this page"
                    action={
                      <LinkButton href={href(within ? listHref({ batch: within }) : "/articles", chosen)}>
                        Go to the first page
                      </LinkButton>
                    }
                  />
                ) : (
                  (page.next ?? page.previous) !== null && <Pager page={page} onTurn={setView} />
                )}
              </>
            )
          }
        </QueryState>
      </Card>
    </>
  );
}
