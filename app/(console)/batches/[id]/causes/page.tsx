import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchCauses } from "@/components/review/causes/batch-causes";

export const metadata: Metadata = { title: "Batch causes" };

export default function Page(): ReactNode {
  return <BatchCauses />;
}
