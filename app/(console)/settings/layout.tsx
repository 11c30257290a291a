import type { ReactNode } from "react";
import { SettingsHeader } from "@/components/admin/settings/settings-header";
import { Page } from "@/components/ui/page";

export default function SettingsLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page>
      <SettingsHeader />
      {children}
    </Page>
  );
}
