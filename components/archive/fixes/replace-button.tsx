"use client";
import { Replace } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import type { DocumentFilter } from "@/lib/api/documents";
import { ReplaceDialog } from "./replace-dialog";

export function ReplaceButton({
  filter,
  className,
}: {
  filter: DocumentFilter;
  className?: string;
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button icon={Replace} className={className} onClick={() => setOpen(true)}>
        Find and replace
      </Button>
      {open && <ReplaceDialog filter={filter} onClose={() => setOpen(false)} />}
    </>
  );
}
