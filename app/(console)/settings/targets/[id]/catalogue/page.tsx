import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CatalogueScreen } from "@/components/release/targets/catalogue-screen";

export const metadata: Metadata = { title: "Catalogue" };

export default function Page(): ReactNode {
  return <CatalogueScreen />;
}
