"use client";
import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { formatDate } from "@/components/ui/format";
import { listMail } from "@/lib/api/mail";
import { cancelInvitation, invite, listInvitations } from "@/lib/api/people";
import { LinkDialog } from "./link-dialog";
import { ROLES } from "./roles";

export function OpenInvitations(): ReactNode {
  const invitations = useApi(listInvitations, {}).data?.invitations ?? [];
  const invalidates = [listInvitations, listMail];
  const cancel = useApiMutation(cancelInvitation, {
    invalidates,
    success: "The invitation’s link no longer works.",
  });
  const renew = useApiMutation(invite, { invalidates });
  if (invitations.length === 0) return null;
  return (
    <Section
      title="Invited"
      description="They have not used their link yet. A new link replaces the old one."
      flush
    >
      <ul className="divide-y">
        {invitations.map(({ id, email, role, expiresAt }) => (
          <li key={email} className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5 text-sm">
            <Mail className="mx-1 text-faint" />
            <div className="min-w-0 flex-1 basis-52">
              <p className="truncate font-medium">{email}</p>
              <p className="text-muted">
                {ROLES[role].label} · until {formatDate(expiresAt)}
              </p>
            </div>
            <div className="ml-auto flex gap-1">
              <Button
                size="sm"
                aria-label={`New link for ${email}`}
                onClick={() => renew.mutate({ body: { email, role } })}
              >
                New link
              </Button>
              <Button
                size="sm"
                variant="ghost"
                aria-label={`Cancel the invitation of ${email}`}
                onClick={() => cancel.mutate({ params: { id } })}
              >
                Cancel
              </Button>
            </div>
          </li>
        ))}
      </ul>
      {renew.data && (
        <LinkDialog
          title="The new link is ready"
          recipient={renew.variables.body.email}
          link={renew.data}
          onClose={renew.reset}
        />
      )}
    </Section>
  );
}
