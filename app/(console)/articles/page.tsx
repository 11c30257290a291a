import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ArticlesScreen } from "@/components/archive/article-list/articles-screen";

export const metadata: Metadata = { title: "Articles" };

export default function Page(): ReactNode {
  return <ArticlesScreen />;
}
