import type { ReactNode } from "react";
import { Desk } from "@/components/review/desk/desk";

export const metadata = { title: "Article" };

export default function ArticlePage(): ReactNode {
  return <Desk />;
}
