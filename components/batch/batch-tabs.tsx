"use client";
import type { ReactNode } from "react";
import { ArticleList } from "@/components/article-list/article-list";
import { CauseList } from "@/components/causes/cause-list";
import { FixList } from "@/components/fixes/fix-list";
import { useBatch } from "./batch-context";

export function BatchArticles(): ReactNode {
  const batch = useBatch();
  return <ArticleList batches={[batch]} within={batch.id} />;
}

export function BatchCauses(): ReactNode {
  const { id, status } = useBatch();
  return <CauseList batch={id} frozen={status !== "in_review"} />;
}

export function BatchFixes(): ReactNode {
  const { id, status } = useBatch();
  return <FixList batch={id} frozen={status !== "in_review"} />;
}
