"use client";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useMe } from "@/components/api/use-me";
import { LinkTabs } from "@/components/ui/tabs";
import { PageHeader } from "@/components/ui/page";
import { may } from "@/lib/api/roles";

const TABS = [
  { href: "/settings/checks", label: "Checks" },
  { href: "/settings/rules", label: "Rules" },
  { href: "/settings/appearance", label: "Appearance" },
  { href: "/settings/saved-site", label: "Saved site" },
  { href: "/settings/targets", label: "Targets" },
  { href: "/settings/recipe", label: "Recipe" },
  { href: "/settings/people", label: "People" },
];

export function SettingsHeader(): ReactNode {
  const me = useMe();
  const permission = usePathname() === "/settings/saved-site" ? "upload" : "administer";
  const readOnly = me && !may(me.role, permission);
  const who = permission === "upload" ? "a developer, lead or admin" : "an admin";
  return (
    <div className="flex flex-col gap-2">
      <PageHeader
        title="Settings"
        description={`They apply to the whole archive.${readOnly ? ` Only ${who} can change them.` : ""}`}
      />
      <LinkTabs label="Settings" tabs={TABS} />
    </div>
  );
}
