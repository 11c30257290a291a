import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SampleReview } from "@/components/review/sampling/sample-review";

export const metadata: Metadata = { title: "Review by sample" };

export default function Page(): ReactNode {
  return <SampleReview />;
}
