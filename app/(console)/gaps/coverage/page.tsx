import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CoverageTable } from "@/components/review/gaps/coverage-table";

export const metadata: Metadata = { title: "Coverage" };

export default function Page(): ReactNode {
  return <CoverageTable />;
}
