"use client";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Dialog } from "@/components/ui/dialog";
import { Input } from "@/components/ui/input";

interface Props {
  title: string;
  description: string;
  label: string;
  secret: string;
  onClose: () => void;
}

/** Shows a new link or token. Galley cannot show it again later. */
export function SecretDialog({ label, secret, ...dialog }: Props): ReactNode {
  return (
    <Dialog
      {...dialog}
      footer={
        <Button variant="primary" onClick={dialog.onClose}>
          Done
        </Button>
      }
    >
      <div className="flex gap-2">
        <Input
          aria-label={label}
          value={secret}
          readOnly
          onFocus={(event) => event.target.select()}
          className="bg-sunken font-mono"
        />
        <CopyButton text={secret} />
      </div>
      <p className="text-sm text-muted">Copy it now: Galley keeps no copy, and cannot show it again.</p>
    </Dialog>
  );
}
