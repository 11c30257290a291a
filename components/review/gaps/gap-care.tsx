"use client";
import { ExternalLink } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button, LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form, FormError } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { updateGap, type Gap } from "@/lib/api/gaps";
import { listPeople } from "@/lib/api/people";

function TicketForm({ gap, disabled }: { gap: Gap; disabled: boolean }): ReactNode {
  const [draft, setDraft] = useState(gap.ticketUrl ?? "");
  const save = useApiForm(updateGap, { success: "Ticket link saved" });
  const typed = draft.trim();
  return (
    <Form
      validation={save}
      onSubmit={() => save.submit({ body: { cause: gap.key, ticketUrl: typed || null } })}
    >
      <FormError />
      <Field label="Ticket link" name="ticketUrl">
        <div className="flex gap-2">
          <Input
            inputMode="url"
            placeholder={disabled ? "None" : "https://…"}
            maxLength={2000}
            value={draft}
            disabled={disabled}
            onChange={(event) => setDraft(event.target.value)}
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
    </Form>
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
