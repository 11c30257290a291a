import { useInfiniteQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { z } from "zod";
import { apiKey } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { errorMessage } from "@/components/ui/error-message";
import { Notice } from "@/components/ui/notice";
import { Segmented } from "@/components/ui/segmented";
import { SkeletonRows } from "@/components/ui/skeleton";
import {
  listLegacySite,
  SiteList,
  type NoMatchReason,
  type SiteListItem,
  type SiteSummary,
} from "@/lib/api/legacy-site";
import { call } from "@/lib/api/request";

const Address = z.object({ list: SiteList.optional() });

const WORDS: Record<SiteList, { label: string; description: string; none: string }> = {
  "pages-without-article": {
    label: "Pages without an article",
    description:
      "These are built like article pages, but no batch has their article. The exporter may have skipped them.",
    none: "Every article page has its article.",
  },
  "articles-without-page": {
    label: "Articles without a page",
    description: "These were not compared, so nothing shows whether they lost anything.",
    none: "Every article has its page.",
  },
  "broken-pages": {
    label: "Broken pages",
    description: "These could not be read. All the other files were kept.",
    none: "Every page could be read.",
  },
};

const REASONS: Record<NoMatchReason, string> = {
  not_saved: "Its page is not in the saved site.",
  no_address: "It has no address, and no page has its title or text.",
  broken_page: "Its page is broken.",
  other_content: "The page at its address shows something else.",
};

function Item({
  list,
  item: { id, title, address, reason },
}: {
  list: SiteList;
  item: SiteListItem;
}): ReactNode {
  const isArticle = list === "articles-without-page";
  return (
    <li className="flex flex-wrap items-baseline justify-between gap-x-6 px-4 py-2 text-sm">
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium" dir="auto">
          {isArticle ? (
            <Link href={`/articles/${id}`} prefetch={false} className="hover:underline">
              {title || "Untitled"}
            </Link>
          ) : (
            title
          )}
        </p>
        {address && <p className="text-xs text-muted">{address}</p>}
      </div>
      {reason && <p className="text-muted">{isArticle ? REASONS[reason as NoMatchReason] : reason}</p>}
    </li>
  );
}

function Items({ list }: { list: SiteList }): ReactNode {
  const { data, error, hasNextPage, isFetchingNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: [...apiKey(listLegacySite), list],
    queryFn: ({ pageParam, signal }) =>
      call(
        listLegacySite,
        { params: { list }, query: { after: pageParam, limit: pageParam ? 100 : 10 } },
        { signal },
      ),
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
  });
  if (!data)
    return error ? (
      <Notice tone="danger" className="m-4">
        {errorMessage(error)}
      </Notice>
    ) : (
      <SkeletonRows />
    );
  const items = data.pages.flatMap((page) => page.items);
  if (items.length === 0)
    return <p className="px-4 py-6 text-center text-sm text-muted">{WORDS[list].none}</p>;
  return (
    <>
      <ul aria-label={WORDS[list].label} className="divide-y">
        {items.map((item) => (
          <Item key={item.id} list={list} item={item} />
        ))}
      </ul>
      {hasNextPage && (
        <div className="border-t px-4 py-2">
          <Button size="sm" loading={isFetchingNextPage} onClick={() => void fetchNextPage()}>
            Show more
          </Button>
        </div>
      )}
    </>
  );
}

export function SiteLists({ summary, broken }: { summary: SiteSummary; broken: number }): ReactNode {
  const counts: Record<SiteList, number> = {
    "pages-without-article": summary.pagesWithoutArticle,
    "articles-without-page": summary.articles - summary.compared,
    "broken-pages": broken,
  };
  const [address, patch] = useUrlState(Address);
  const list = address.list ?? SiteList.options.find((each) => counts[each] > 0) ?? "pages-without-article";
  const options = SiteList.options.map((value) => ({
    value,
    label: WORDS[value].label,
    count: counts[value],
  }));
  return (
    <Section
      flush
      title="Not matched"
      description={WORDS[list].description}
      actions={
        <Segmented label="List" value={list} options={options} onChange={(next) => patch({ list: next })} />
      }
    >
      <Items list={list} />
    </Section>
  );
}
