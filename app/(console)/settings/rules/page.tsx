import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RuleSettings } from "@/components/admin/settings/rule-settings";

export const metadata: Metadata = { title: "Rules" };

export default function Page(): ReactNode {
  return <RuleSettings />;
}
