import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SavedSiteScreen } from "@/components/admin/saved-site/saved-site-screen";

export const metadata: Metadata = { title: "Saved site" };

export default function Page(): ReactNode {
  return <SavedSiteScreen />;
}
