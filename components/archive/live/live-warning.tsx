import Link from "next/link";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { Notice } from "@/components/ui/notice";
import type { LiveCopy } from "@/lib/api/documents";
import { liveLabel } from "./live-words";

interface Props {
  live: LiveCopy[];
  /** What the person does, or could do, such as “An edit”. */
  act: string;
  className?: string;
}

/** Says that what a person does to a delivered article does not reach the target. */
export function LiveWarning({ live: [copy], act, className }: Props): ReactNode {
  if (!copy) return null;
  return (
    <Notice tone={copy.targetKind === "sandbox" ? "neutral" : "warning"} className={className}>
      <strong className="font-semibold">{liveLabel(copy)}.</strong> Graf.ly keeps its copy. {act} goes on the{" "}
      <Link href={href("/by-hand", { target: copy.targetId })} className="link">
        list to do by hand
      </Link>
      .
    </Notice>
  );
}
