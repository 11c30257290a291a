"use client";
import { SearchX } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useUrlState } from "@/components/api/use-url-state";
import { LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DocumentFilter } from "@/lib/api/documents";
import { articleIdOf } from "./use-address";
import { Workspace } from "./workspace";

/** The article page. The filter in its address is the queue, so another filter starts afresh. */
export function Desk(): ReactNode {
  const id = articleIdOf(usePathname());
  const [filter] = useUrlState(DocumentFilter);
  if (id !== undefined) return <Workspace key={JSON.stringify(filter)} startId={id} filter={filter} />;
  return (
    <EmptyState
      icon={SearchX}
      title="Not found"
      action={<LinkButton href="/articles">See all articles</LinkButton>}
    >
      This address names no article.
    </EmptyState>
  );
}
