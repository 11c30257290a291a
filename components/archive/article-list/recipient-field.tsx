"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useMe } from "@/components/api/use-me";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { listPeople } from "@/lib/api/people";
import { defaultRole, type Recipient } from "@/lib/api/requests";
import { Role } from "@/lib/api/roles";

const ROLES: Role[] = ["developer", "lead", "editor", "admin"];

interface Props {
  /** Until one is chosen, the field shows where the server would send the request. */
  value: Recipient | undefined;
  onChange: (recipient: Recipient) => void;
}

export function RecipientField({ value, onChange }: Props): ReactNode {
  const me = useMe();
  const everyone = useApi(listPeople, {}, { staleTime: 60_000 }).data?.people;
  const people = everyone?.filter(({ active }) => active) ?? [];
  const shown = value ?? { role: defaultRole(people.filter(({ id }) => id !== me?.id)) };
  const chosen = "role" in shown ? shown.role : shown.personId;
  const roles = ROLES.filter((role) => role === chosen || people.some((person) => person.role === role));
  const options = [
    ...roles.map((role) => ({ value: role, label: `The ${role}s` })),
    ...people.map(({ id, name, role }) => ({
      value: id,
      label: `${name} (${id === me?.id ? "you" : role})`,
    })),
  ];
  return (
    <Field
      name="recipient"
      label="Send to"
      hint="It waits in their queue, and comes back to you when it is done."
    >
      <Select
        value={everyone ? chosen : ""}
        options={everyone ? options : [{ value: "", label: "Loading…" }]}
        onChange={(next) => {
          const role = Role.safeParse(next).data;
          onChange(role ? { role } : { personId: next });
        }}
      />
    </Field>
  );
}
