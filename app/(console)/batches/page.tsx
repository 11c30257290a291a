import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchesScreen } from "@/components/archive/batch-list/batches-screen";

export const metadata: Metadata = { title: "Batches" };

export default function Page(): ReactNode {
  return <BatchesScreen />;
}
