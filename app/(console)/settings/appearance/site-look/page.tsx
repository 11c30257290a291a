import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SiteLookScreen } from "@/components/admin/appearance/site-look/site-look-screen";

export const metadata: Metadata = { title: "The legacy site's look" };

export default function SiteLookPage(): ReactNode {
  return <SiteLookScreen />;
}
