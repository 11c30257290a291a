"use client";
import { ExternalLink } from "lucide-react";
import { useState, type ReactNode } from "react";
import { errorMessage } from "@/components/ui/error-message";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button, LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { updateGap, type Gap } from "@/lib/api/gaps";
import { listPeople } from "@/lib/api/people";
import { webUrl } from "@/lib/core/html/allowed-url";

function TicketForm({ gap, disabled }: { gap: Gap; disabled: boolean }): ReactNode {
  const [draft, setDraft] = useState(gap.ticketUrl ?? "");
  const [error, setError] = useState<string | null>(null);
  const save = useApiMutation(updateGap, {
    success: "Ticket link saved",
    onError: (cause) => setError(errorMessage(cause)),
  });
  const typed = draft.trim();
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (typed && !webUrl(typed)) setError("Give a full address that starts with http:// or https://.");
        else save.mutate({ body: { cause: gap.key, ticketUrl: typed || null } });
      }}
    >
      <Field label="Ticket link" error={error}>
        <div className="flex gap-2">
          <Input
            inputMode="url"
            placeholder={disabled ? "None" : "https://…"}
            maxLength={2000}
            value={draft}
            disabled={disabled}
            onChange={(event) => {
              setDraft(event.target.value);
              setError(null);
            }}
          />
          {typed !== (gap.ticketUrl ?? "") ? (
            <Button type="submit" loading={save.isPending}>
              Save
            </Button>
          ) : (
            gap.ticketUrl && (
              <LinkButton
                icon={ExternalLink}
                aria-label="Open the ticket"
                href={gap.ticketUrl}
                target="_blank"
                rel="noreferrer"
              />
            )
          )}
        </div>
      </Field>
    </form>
  );
}

/** Who looks after the gap, and where it is tracked. */
export function GapCare({ gap }: { gap: Gap }): ReactNode {
  const disabled = !useMay("settle");
  const people = useApi(listPeople, {}).data?.people ?? [];
  const assign = useApiMutation(updateGap, { success: "Owner saved" });
  const options = people
    .filter(({ id, active }) => active || id === gap.owner?.id)
    .map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Section title="Tracking">
      <div className="flex flex-col gap-3">
        <Field label="Owner">
          <Select
            value={gap.owner?.id ?? ""}
            disabled={disabled}
            options={[{ value: "", label: "Nobody" }, ...options]}
            onChange={(id) => assign.mutate({ body: { cause: gap.key, ownerId: id || null } })}
          />
        </Field>
        <TicketForm key={gap.ticketUrl} gap={gap} disabled={disabled} />
      </div>
    </Section>
  );
}
