import type { Metadata } from "next";
import type { ReactNode } from "react";
import { BatchAdvice } from "@/components/review/advice/advice-screen";

export const metadata: Metadata = { title: "Batch advice" };

export default function Page(): ReactNode {
  return <BatchAdvice />;
}
