"use client";
import type { ReactNode } from "react";
import { ArticleList } from "@/components/archive/article-list/article-list";
import { FixList } from "@/components/archive/fixes/fix-list";
import { useBatch } from "@/components/archive/batch-state/batch-context";

export function BatchArticles(): ReactNode {
  const batch = useBatch();
  return <ArticleList batches={[batch]} within={batch.id} />;
}

export function BatchFixes(): ReactNode {
  const { id, status } = useBatch();
  return <FixList batch={id} frozen={status !== "in_review"} />;
}
