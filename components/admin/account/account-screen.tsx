"use client";
import type { ReactNode } from "react";
import { useMe } from "@/components/api/use-me";
import { ROLES } from "@/components/admin/people/roles";
import { Page, PageHeader } from "@/components/ui/page";
import { SkeletonRows } from "@/components/ui/skeleton";
import { DigestSection } from "./digest-section";
import { PasswordSection } from "./password-section";
import { ProfileSection } from "./profile-section";
import { TokensSection } from "./tokens-section";

export function AccountScreen(): ReactNode {
  const me = useMe();
  return (
    <Page narrow>
      <PageHeader
        title="Your account"
        description={me && `You are ${ROLES[me.role].withArticle}, who ${ROLES[me.role].does}.`}
      />
      {me ? <ProfileSection me={me} /> : <SkeletonRows />}
      <DigestSection />
      <PasswordSection />
      <TokensSection />
    </Page>
  );
}
