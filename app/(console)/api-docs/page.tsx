import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ApiDocsScreen } from "@/components/admin/api-docs/api-docs-screen";

export const metadata: Metadata = { title: "API reference" };

export default function ApiDocsPage(): ReactNode {
  return <ApiDocsScreen />;
}
