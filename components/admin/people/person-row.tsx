"use client";
import { Ellipsis, KeyRound, UserCheck, UserX } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay, useMe } from "@/components/api/use-me";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Menu, MenuItem } from "@/components/ui/menu";
import { Select } from "@/components/ui/select";
import { resetPassword, updatePerson, type Person } from "@/lib/api/people";
import type { Role } from "@/lib/api/roles";
import { LinkDialog } from "./link-dialog";
import { ROLE_OPTIONS, ROLES } from "./roles";

type Change = { role: Role } | { active: false };

export function PersonRow({ person }: { person: Person }): ReactNode {
  const { id, name, email, role, active } = person;
  const params = { id };
  const isMe = useMe()?.id === id;
  const admin = useMay("administer");
  const [toConfirm, setToConfirm] = useState<Change | null>(null);
  const link = useApiMutation(resetPassword, { invalidates: [] });
  const update = useApiMutation(updatePerson, {
    success: (now) =>
      now.active ? `${name} is now ${ROLES[now.role].withArticle}.` : `${name} no longer has access.`,
    onSuccess: (now) => {
      setToConfirm(null);
      // Removing a person's access also removed their password, so they need a link to set a new one.
      if (now.active && !active) link.mutate({ params });
    },
  });

  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-2.5 text-sm">
      <Avatar name={name} />
      <div className="min-w-0 flex-1 basis-24">
        <p className="flex items-center gap-2 font-medium">
          <span className="truncate">{name}</span>
          {isMe && <Badge>You</Badge>}
        </p>
        <p className="truncate text-muted" title={email}>
          {email}
        </p>
      </div>
      {!active && <Badge icon={UserX}>No access</Badge>}
      {active && !admin && <span className="text-muted">{ROLES[role].label}</span>}
      {active && admin && (
        <Select
          aria-label={`Role of ${name}`}
          className="w-28"
          value={role}
          options={ROLE_OPTIONS}
          onChange={(next) =>
            isMe ? setToConfirm({ role: next }) : update.mutate({ params, body: { role: next } })
          }
        />
      )}
      {admin && (
        <Menu trigger={<Button variant="ghost" icon={Ellipsis} aria-label={`More for ${name}`} />}>
          {active ? (
            <>
              <MenuItem icon={KeyRound} onSelect={() => link.mutate({ params })}>
                Make a password link
              </MenuItem>
              <MenuItem icon={UserX} danger onSelect={() => setToConfirm({ active: false })}>
                Remove access
              </MenuItem>
            </>
          ) : (
            <MenuItem icon={UserCheck} onSelect={() => update.mutate({ params, body: { active: true } })}>
              Restore access
            </MenuItem>
          )}
        </Menu>
      )}
      {link.data && (
        <LinkDialog
          title="The password link is ready"
          recipient={name}
          link={link.data}
          onClose={link.reset}
        />
      )}
      {toConfirm && (
        <ConfirmDialog
          danger
          {...("role" in toConfirm
            ? {
                title: "Stop being an admin?",
                description: "Only another admin can give you the role back.",
                confirmLabel: `Become ${ROLES[toConfirm.role].withArticle}`,
              }
            : {
                title: `Remove ${isMe ? "your own" : `${name}'s`} access?`,
                description:
                  "This signs them out and ends their password and API tokens. Their decisions and comments stay, under their name.",
                confirmLabel: "Remove access",
              })}
          loading={update.isPending}
          onConfirm={() => update.mutate({ params, body: toConfirm })}
          onClose={() => setToConfirm(null)}
        />
      )}
    </li>
  );
}
