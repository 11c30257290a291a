import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ArchiveAdvice } from "@/components/review/advice/advice-screen";

export const metadata: Metadata = { title: "Advice" };

export default function Page(): ReactNode {
  return <ArchiveAdvice />;
}
