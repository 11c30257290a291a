"use client";
import type { ReactNode } from "react";
import { formatDateTime } from "@/components/ui/format";
import type { IssuedLink } from "@/lib/api/people";
import { SecretDialog } from "./secret-dialog";

interface Props {
  title: string;
  recipient: string;
  link: IssuedLink & { mailed?: boolean };
  onClose: () => void;
}

export function LinkDialog({ recipient, link, ...dialog }: Props): ReactNode {
  const how = link.mailed
    ? `Galley is mailing this link to ${recipient}. You can also pass it on yourself.`
    : `Send this to ${recipient} yourself.`;
  return (
    <SecretDialog
      {...dialog}
      description={`${how} It works once, until ${formatDateTime(link.expiresAt)}.`}
      label="Link"
      secret={window.location.origin + link.path}
    />
  );
}
