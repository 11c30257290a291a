import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchFixes } from "@/components/archive/batch-page/batch-tabs";

export const metadata: Metadata = { title: "Batch fixes" };

export default function Page(): ReactNode {
  return <BatchFixes />;
}
