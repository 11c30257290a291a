"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Section } from "@/components/ui/card";
import { QueryState } from "@/components/ui/query-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Switch } from "@/components/ui/switch";
import { getCheckSettings } from "@/lib/api/causes";
import { getSigningSettings, setSigningSettings } from "@/lib/api/signing";
import { CheckForm } from "./check-form";

export function CheckSettingsScreen(): ReactNode {
  const mayChange = useMay("administer");
  const checks = useApi(getCheckSettings, {});
  const signing = useApi(getSigningSettings, {});
  const setSigning = useApiMutation(setSigningSettings, { success: "Saved" });
  return (
    <>
      <QueryState query={checks}>
        {(saved) => <CheckForm key={JSON.stringify(saved)} saved={saved} />}
      </QueryState>
      <Section title="Signing">
        <QueryState query={signing} skeleton={<SkeletonRows rows={1} />}>
          {({ signerMustDiffer }) => (
            <Switch
              label="Signer and reviewer must differ"
              hint="Someone who approved an article in a batch cannot then sign that batch."
              checked={signerMustDiffer}
              disabled={!mayChange}
              onChange={(checked) => setSigning.mutate({ body: { signerMustDiffer: checked } })}
            />
          )}
        </QueryState>
      </Section>
    </>
  );
}
