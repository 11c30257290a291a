import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CauseList } from "@/components/review/causes/cause-list";

export const metadata: Metadata = { title: "Causes" };

export default function Page(): ReactNode {
  return <CauseList />;
}
