"use client";
import { Check, Copy } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { Button, IconButton } from "./button";

interface Props {
  text: string;
  label?: string;
  iconOnly?: boolean;
}

export function CopyButton({ text, label = "Copy", iconOnly }: Props): ReactNode {
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      toast.error("The browser did not allow copying. Select the text and copy it yourself.");
    }
  }
  const props = { icon: copied ? Check : Copy, onClick: copy, className: "print:hidden" };
  const words = copied ? "Copied" : label;
  return iconOnly ? <IconButton size="sm" label={words} {...props} /> : <Button {...props}>{words}</Button>;
}
