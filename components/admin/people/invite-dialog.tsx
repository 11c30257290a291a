"use client";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { listMail } from "@/lib/api/mail";
import { invite, listInvitations } from "@/lib/api/people";
import { Role } from "@/lib/api/roles";
import { LinkDialog } from "./link-dialog";
import { ROLES } from "./roles";

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [email, setEmail] = useState("");
  const [role, setRole] = useState<Role>("editor");
  const inviting = useApiForm(invite, { invalidates: [listInvitations, listMail] });
  const byMail = !!useApi(listMail, {}).data?.server;
  if (inviting.reply)
    return (
      <LinkDialog title="The invitation is ready" recipient={email} link={inviting.reply} onClose={onClose} />
    );
  return (
    <ConfirmDialog
      title="Invite someone"
      description={`${byMail ? "They get a link by mail" : "You get a link to pass on"}, with which they choose a password.`}
      confirmLabel={byMail ? "Send the invitation" : "Make the link"}
      validation={inviting}
      loading={inviting.isPending}
      onConfirm={() => inviting.submit({ body: { email, role } })}
      onClose={onClose}
    >
      <Field name="email" label="Email">
        <Input
          type="email"
          required
          autoComplete="off"
          value={email}
          onChange={(event) => setEmail(event.target.value)}
        />
      </Field>
      <fieldset>
        <legend className="mb-1.5 text-sm font-medium">Role</legend>
        <div className="divide-y overflow-hidden rounded-lg border">
          {Role.options.map((each) => (
            <label
              key={each}
              className="flex cursor-pointer items-start gap-2.5 px-3 py-2 text-sm has-checked:bg-accent-soft"
            >
              <input
                type="radio"
                name="role"
                checked={role === each}
                onChange={() => setRole(each)}
                className="mt-1 accent-accent"
              />
              <span>
                <span className="font-medium">{ROLES[each].label}</span>
                <span className="block text-muted first-letter:uppercase">{ROLES[each].does}.</span>
              </span>
            </label>
          ))}
        </div>
      </fieldset>
    </ConfirmDialog>
  );
}
