"use client";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useLiveBatches } from "@/components/archive/batch-state/use-live";
import { Page, PageHeader } from "@/components/ui/page";
import { ArticleList } from "./article-list";

export function ArticlesScreen(): ReactNode {
  const mine = useSearchParams().get("queue") === "me";
  const batches = useLiveBatches().data?.batches ?? [];
  return (
    <Page>
      <PageHeader
        title={mine ? "My queue" : "Articles"}
        description={
          mine
            ? "Assignments, requests and answers that wait for you, from every batch."
            : "The whole archive, from every batch."
        }
      />
      <ArticleList batches={batches} />
    </Page>
  );
}
