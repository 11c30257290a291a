import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchCauses } from "@/components/batch/batch-tabs";

export const metadata: Metadata = { title: "Batch causes" };

export default function Page(): ReactNode {
  return <BatchCauses />;
}
