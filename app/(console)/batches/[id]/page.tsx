import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchOverview } from "@/components/archive/batch-page/batch-overview";

export const metadata: Metadata = { title: "Batch" };

export default function Page(): ReactNode {
  return <BatchOverview />;
}
