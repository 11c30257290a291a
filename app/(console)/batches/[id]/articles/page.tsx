import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchArticles } from "@/components/archive/batch-page/batch-tabs";

export const metadata: Metadata = { title: "Batch articles" };

export default function Page(): ReactNode {
  return <BatchArticles />;
}
