"use client";
import type { ReactNode } from "react";
import { formatDateTime } from "@/components/ui/format";
import type { IssuedLink } from "@/lib/api/people";
import { SecretDialog } from "./secret-dialog";

interface Props {
  title: string;
  recipient: string;
  link: IssuedLink;
  onClose: () => void;
}

export function LinkDialog({ recipient, link, ...dialog }: Props): ReactNode {
  return (
    <SecretDialog
      {...dialog}
      description={`Send this to ${recipient} yourself, since Galley sends no email. It works once, until ${formatDateTime(link.expiresAt)}.`}
      label="Link"
      secret={window.location.origin + link.path}
    />
  );
}
