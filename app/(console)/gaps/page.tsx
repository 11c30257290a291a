import type { Metadata } from "next";
import type { ReactNode } from "react";
import { GapBoard } from "@/components/review/gaps/gap-board";

export const metadata: Metadata = { title: "Gaps" };

export default function Page(): ReactNode {
  return <GapBoard />;
}
