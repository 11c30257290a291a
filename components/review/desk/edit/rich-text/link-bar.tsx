"use client";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Input } from "@/components/ui/input";
import { useDiscardGuard } from "@/components/ui/use-discard-guard";

interface Props {
  initial: string;
  /** An empty address removes the link. */
  onDone: (address: string) => void;
  onCancel: () => void;
}

export function LinkBar({ initial, onDone, onCancel }: Props): ReactNode {
  const [address, setAddress] = useState(initial);
  const guard = useDiscardGuard(onCancel, address !== initial);
  const usable = /^(https?:\/\/|mailto:|tel:)\S+$/i.test(address.trim());
  return (
    <div className="flex flex-wrap items-center gap-2 border-t p-2">
      <Input
        autoFocus
        data-takes-escape
        aria-label="Link address"
        placeholder="https://"
        className="flex-1 basis-48"
        value={address}
        onChange={(event) => setAddress(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === "Escape") guard.close();
          if (event.key !== "Enter") return;
          event.preventDefault();
          if (usable) onDone(address.trim());
        }}
      />
      <Button disabled={!usable} onClick={() => onDone(address.trim())}>
        Set link
      </Button>
      <Button variant="ghost" onClick={() => onDone("")}>
        No link
      </Button>
      {guard.question}
    </div>
  );
}
