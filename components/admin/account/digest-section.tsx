"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Section } from "@/components/ui/card";
import { plural } from "@/components/ui/format";
import { Switch } from "@/components/ui/switch";
import { getDigest, setDigest } from "@/lib/api/inbox";

export function DigestSection(): ReactNode {
  const digest = useApi(getDigest, {}).data;
  const save = useApiMutation(setDigest, {
    invalidates: [getDigest],
    success: ({ wanted }) => `Your digest is ${wanted ? "on" : "off"}.`,
  });
  if (!digest || digest.everyMinutes === null) return null;
  const pace = digest.everyMinutes >= 1 ? `, at most every ${plural(digest.everyMinutes, "minute")}` : "";
  return (
    <Section title="Mail">
      <Switch
        label="Send me a digest"
        hint={`One mail with what is new and unread in your inbox${pace}.`}
        checked={save.isPending ? save.variables.body.wanted : (save.data ?? digest).wanted}
        onChange={(wanted) => save.mutate({ body: { wanted } })}
      />
    </Section>
  );
}
